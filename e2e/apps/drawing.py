"""Apps for the contract with component libraries."""

import dash
from dash import ALL, Input, Output, Patch, State, dash_table, dcc, html
from host import options
from rules import buttons, click, divs, echo, item, out, text


def large(app):
    rows = [
        html.Div([html.Span(i), html.Span("b"), html.Span("c", id=f"cell-{i}")])
        for i in range(2500)
    ]
    app.layout = [*buttons("edit", "append"), html.Div(rows, id="rows", hidden=True)]
    app.callback(out("cell-1234"), click("edit"), prevent_initial_call=True)(lambda n: f"edit {n}")

    @app.callback(out("rows"), click("append"), prevent_initial_call=True)
    def append(_):
        patch = Patch()
        patch.append(html.Div(html.Span("new", id="new")))
        return patch


def gallery(app):
    option = {"label": html.B("Bold", id="in-option"), "value": "b"}
    tabs = [
        dcc.Tab("first", label=html.I("One", id="in-label"), value="1"),
        dcc.Tab(
            dcc.Graph(id="graph", figure={"data": [{"y": [1, 3]}]}),
            label="Two",
            value="2",
            id="two",
        ),
    ]
    table = dash_table.DataTable(
        [{"a": 2}, {"a": 1}], [{"id": "a", "name": "A"}], id="table", sort_action="native"
    )
    app.layout = html.Div(
        [
            *buttons("go"),
            dcc.Tabs(tabs, id="tabs", value="1"),
            dcc.Checklist([option], id="list"),
            dcc.Loading(divs("slow"), id="loading"),
            dcc.Store(id="store"),
            dcc.Input(id="box", value="ad"),
            dcc.ConfirmDialogProvider(html.Button("Ask", id="ask"), id="confirm", message="Sure?"),
            table,
            *divs("rows", "stored"),
        ]
    )
    app.callback(out("slow"), click("go"), prevent_initial_call=True)(lambda _: "done")
    app.callback(
        out("in-label"),
        out("in-option"),
        Output("two", "label"),
        Output("store", "data"),
        click("go"),
        prevent_initial_call=True,
    )(lambda _: ("Uno", "Bolder", "Dos", {"k": 1}))
    echo(app, out("rows"), Input("table", "derived_virtual_data"))
    echo(app, out("stored"), Input("store", "data"), Input("confirm", "submit_n_clicks"))


def number(app):
    app.layout = [dcc.Input(id="number", type="number", min=10, max=99), *divs("heard")]
    echo(app, out("heard"), Input("number", "value"))


def instances(app):
    app.layout = [
        *buttons("again", "remount", "move"),
        html.Div(html.Div(dcc.Input(id="box"), id="row"), id="slot"),
    ]

    @app.callback(
        out("slot"), click("again"), click("remount"), click("move"), prevent_initial_call=True
    )
    def deliver(*_):
        how = dash.ctx.triggered_id
        box = dcc.Input(id="box", value=how)
        row = html.Div(dash.remount(box) if how == "remount" else box, id="row")
        return ["before", row] if how == "move" else row


def persisted(app):
    box = lambda name, value: dcc.Input(id=name, value=value, persistence=True)  # noqa: E731
    app.layout = [*buttons("again", "other"), box("top", "a"), *divs("slot", "heard")]
    app.callback(out("slot"), click("again"), click("other"))(
        lambda _, other: box("inner", "c" if other else "b")
    )
    echo(app, out("heard"), Input("top", "value"))


@options(show_undo_redo=True, update_title="Working", title="Calm")
def undo(app):
    app.layout = [dcc.Input(id="box", value=""), *divs("heard")]
    app.callback(out("heard"), Input("box", "value"))(lambda value: f"[{value}]")


def hooks(app):
    app.layout = html.Div([*buttons("go"), *divs("heard")], id="top")
    echo(app, out("heard"), click("go"))
    app.renderer = """window.log = []; new DashRenderer({
        layout_pre: () => log.push('layout_pre'),
        layout_post: (layout) => { log.push('layout_post'); layout.props.title = 'edited'; },
        request_pre: (payload) => { log.push('request_pre'); payload.inputs[0].value = 'edited'; },
        request_post: (payload, response) => log.push('request_post ' + response.heard.children),
        callback_resolved: (callback, result) => log.push('resolved ' + callback.output + ' ' + result.data.heard.children),
    })"""


def guarded(app):
    """Wants a CSRF header and a fresh JWT, and has a strict Content-Security-Policy."""
    import flask

    app.layout = [*buttons("go"), *divs("a", "b", "c")]
    for name in "ab":
        app.callback(out(name), click("go"))(lambda _: flask.request.headers["Authorization"])
    app.clientside_callback("(a) => a + '!'", out("c"), text("a"))
    app.renderer = (
        "window.asked = 0; new DashRenderer({request_refresh_jwt: async () => `t${++asked}`})"
    )
    policy = f"default-src 'self'; script-src 'self' {' '.join(app.csp_hashes())}; style-src 'self' 'unsafe-inline'"

    @app.server.before_request
    def check():
        headers = flask.request.headers
        if flask.request.method != "POST":
            return None
        if headers.get("X-CSRFToken") != "se cret":
            return "no token", 403
        return None if headers.get("Authorization") else ("JWT Expired", 401)

    @app.server.after_request
    def mark(response):
        response.set_cookie("_csrf_token", "se%20cret")
        response.headers["Content-Security-Policy"] = policy
        return response


def compressed(app):
    app.layout = [dcc.Store(id="big", data="x" * 20_000), *divs("size")]
    app.callback(out("size"), Input("big", "data"), compress_payload=True)(len)


def running_on_nothing(app):
    app.layout = [*buttons("go"), *divs("done")]
    nothing = Output({"type": "none", "index": ALL}, "disabled")
    app.callback(out("done"), click("go"), running=[(nothing, True, False)])(lambda _: "done")


def late_callbacks(app):
    app.layout = [*buttons("go", "use"), *divs("slot", "heard")]

    @app.callback(
        out("slot"), click("go"), prevent_initial_call=True, _allow_dynamic_callbacks=True
    )
    def define(_):
        echo(app, out("heard"), click("use"))
        return "defined"


def many_callbacks(app):
    app.layout = [*buttons("c0"), *divs(*(f"c{i}" for i in range(1, 1001)))]
    for i in range(1000):
        app.clientside_callback(
            "(x) => x", out(f"c{i + 1}"), text(f"c{i}"), prevent_initial_call=True
        )


@options(suppress_callback_exceptions=False)
def mistakes(app):
    app.layout = [
        *buttons("go"),
        *divs("slot", "a", "b"),
        dcc.Input(id="typed", debounce="soon"),
        item("x", 1),
    ]
    app.callback(out("slot"), click("go"), prevent_initial_call=True)(lambda _: {}["<b>key</b>"])
    echo(app, out("a"), text("b"), State("go", "colour"), prevent_initial_call=True)
    echo(app, out("b"), text("a"), prevent_initial_call=True)
    echo(app, out("nowhere"), click("go"))


def form(app):
    app.layout = [*buttons("go", "fail"), dcc.Input(id="box", value=""), *divs("heard", "never")]
    app.callback(out("heard"), click("go"), State("box", "value"), prevent_initial_call=True)(
        lambda n, value: f"{n} {value}"
    )
    app.callback(out("never"), click("fail"), prevent_initial_call=True)(lambda _: 1 / 0)


@options(weft={"notices": False})
def quiet_form(app):
    form(app)


def long_list(app):
    """Its rows are plain html, but for two boxes."""
    rows = [html.P(i, id=f"row-{i}") for i in range(600)]
    rows[50:50] = [dcc.Input(id="early"), "text"]
    rows[450:450] = [html.Div(dcc.Input(id="late"), id="around")]
    app.layout = html.Div(rows, id="list")


def table(app):
    app.layout = [dash_table.DataTable([{"a": 1}], id="table"), dcc.Input(id="box")]


def nameless(app):
    """Html with no ids around two boxes, in a short list and in one that is drawn in groups."""

    def part(name, count):
        rows = [html.P(html.B(f"{name} {i}")) for i in range(count)]
        return html.Div([*rows, html.Div(html.Label(dcc.Input(id=name)))], id=f"{name}-list")

    app.layout = html.Div([part("short", 2), part("long", 400)])
