"""The apps of the benchmark, for any Dash from 2.18: `/<variant>/<scenario>-<size>/`.

Each page waits for `launch()`, so that loading the scripts, the same for all, stays out of the time.
`#go` is the event, and `#done` shows its result.
"""

import logging
import os
import threading
from pathlib import Path

import dash
from dash import ALL, MATCH, Input, Output, Patch, State, dcc, html
from werkzeug.serving import run_simple
from werkzeug.wrappers import Response

GO = Input("go", "n_clicks")
DONE = Output("done", "children")
LATER = {"prevent_initial_call": True}
apps = {}
lock = threading.Lock()


def row(i, tag=""):
    return html.Div([html.Span(f"{tag}{i}"), html.B("b"), html.I("c")])


def page(app, *bulk, done=None):
    hidden = html.Div(list(bulk), id="bulk", hidden=True)
    app.layout = html.Div([html.Button("Go", id="go"), html.P(done, id="done"), hidden])


def load(app, n):
    page(app, *map(row, range(n // 4)), done="ready")


def fan_in(app, n):
    page(app, *(html.Div(id=f"{kind}{i}") for i in range(n) for kind in "ab"))
    for i in range(n):
        app.clientside_callback("(x) => 1", Output(f"b{i}", "children"), Input(f"a{i}", "children"))
    app.clientside_callback(
        "(...all) => all.length", DONE, [Input(f"b{i}", "children") for i in range(n)]
    )


def match_in(app, n):
    page(app, *(html.Div(id={"type": kind, "i": i}) for i in range(n) for kind in "ab"))
    app.clientside_callback(
        "(x) => 1",
        Output({"type": "b", "i": MATCH}, "children"),
        Input({"type": "a", "i": MATCH}, "children"),
    )
    app.clientside_callback("(all) => all.length", DONE, Input({"type": "b", "i": ALL}, "children"))


def click(app, n):
    page(app, *map(row, range(n // 4)))
    app.clientside_callback("(n) => n", DONE, GO, **LATER)


def buttons(app, n):
    page(app, *(html.Button(id={"type": "b", "i": i}) for i in range(n)))
    app.clientside_callback(
        "(all) => all.reduce((sum, n) => sum + (n ?? 0), 0)",
        DONE,
        Input({"type": "b", "i": ALL}, "n_clicks"),
        **LATER,
    )


def append(app, n):
    page(app, *map(row, range(n)))

    @app.callback(Output("bulk", "children"), DONE, GO, **LATER)
    def add(clicks):
        patch = Patch()
        patch.append(row(clicks))
        return patch, clicks


def rows(app, n):
    page(app, *map(row, range(n)))
    app.callback(Output("bulk", "children"), DONE, GO, **LATER)(
        lambda clicks: ([row(i, clicks) for i in range(n)], clicks)
    )


def chain(app, n):
    page(app, *(html.Div(id=f"c{i}") for i in range(n - 1)))
    inputs = [GO, *(Input(f"c{i}", "children") for i in range(n - 1))]
    outputs = [*(Output(f"c{i}", "children") for i in range(n - 1)), DONE]
    for source, target in zip(inputs, outputs, strict=True):
        app.clientside_callback("(x) => x", target, source, **LATER)


def outputs(app, n):
    page(app, *(html.Div(id={"type": "o", "i": i}) for i in range(n)))
    app.callback(Output({"type": "o", "i": ALL}, "children"), DONE, GO, **LATER)(
        lambda clicks: ([f"{clicks} {i}" for i in range(n)], clicks)
    )


def small(app, n):
    page(app, *map(row, range(n)))
    app.callback(DONE, GO, **LATER)(lambda clicks: clicks)


def heavy(app, n):
    """Each of the callbacks takes a millisecond."""
    page(app, *(html.Div(id={"type": "b", "i": i}) for i in range(n)))
    spin = (
        "(n) => { for (const end = performance.now() + 1; performance.now() < end; ); return n; }"
    )
    app.clientside_callback(spin, Output({"type": "b", "i": MATCH}, "children"), GO, **LATER)
    app.clientside_callback(
        "(all) => all[0]", DONE, Input({"type": "b", "i": ALL}, "children"), **LATER
    )


def pages(app, n):
    """Each click inserts a page with ids and callbacks of its own, or removes it."""
    page(app)
    app.clientside_callback(
        f"""(n) => [n % 2 ? Array.from({{length: {n}}}, (_, i) => (
            {{namespace: 'dash_html_components', type: 'Div', props: {{id: {{page: n, i}}}}}})) : null, n]""",
        Output("bulk", "children"),
        DONE,
        GO,
        **LATER,
    )
    own = {"page": MATCH, "i": MATCH}
    app.clientside_callback("() => 'x'", Output(own, "children"), Input(own, "title"))


def form(app, boxes):
    page(app, *boxes)
    app.layout.children.append(boxes[0].__class__(id="typed", value=""))
    app.clientside_callback("(text) => text.length", DONE, Input("typed", "value"), **LATER)


def dbc_form(app, n):
    import dash_bootstrap_components as dbc

    form(app, [dbc.Input(id=f"box{i}", value="") for i in range(n)])


def dmc_form(app, n):
    import dash_mantine_components as dmc

    form(app, [dmc.TextInput(id=f"box{i}", value="") for i in range(n)])
    app.layout = dmc.MantineProvider(app.layout)


def accordion(app, n):
    import dash_bootstrap_components as dbc

    items = [
        dbc.AccordionItem([row(i) for i in range(n)], title=f"Part {part}") for part in range(10)
    ]
    page(app, dbc.Accordion(items, id="parts"))
    app.clientside_callback("(item) => item", DONE, Input("parts", "active_item"))
    app.enable_dev_tools(
        debug=True, dev_tools_hot_reload=False, dev_tools_disable_version_check=True
    )


def big_store(app, n):
    records = [{"i": i, "text": "x" * 80} for i in range(n * 10_000)]
    page(app, dcc.Store(id="store", data={"n": 0, "records": records}))
    app.clientside_callback(
        "(n, data) => ({...data, n})", Output("store", "data"), GO, State("store", "data"), **LATER
    )
    app.clientside_callback("(data) => data.n", DONE, Input("store", "data"), **LATER)


def build(variant, name):
    scenario, size = name.split("-")
    app = dash.Dash(
        "bench", url_base_pathname=f"/{variant}/{name}/", suppress_callback_exceptions=True
    )
    app.renderer = "window.launch = () => new DashRenderer()"
    if variant == "floor":
        app.renderer = Path(__file__).with_name("floor.js").read_text()
    elif variant != "stock":
        from dash_weft import Weft

        Weft(url_state=variant == "url", link_store=False).plug(app)
    globals()[scenario](app, int(size))
    return app


def application(environ, start_response):
    key = tuple(environ["PATH_INFO"].split("/")[1:3])
    if len(key) < 2:
        return Response(status=204)(environ, start_response)
    with lock:
        if key not in apps:
            apps[key] = build(*key)
    return apps[key].server(environ, start_response)


if __name__ == "__main__":
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    run_simple("127.0.0.1", int(os.environ["PORT"]), application, threaded=True)
