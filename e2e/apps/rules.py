"""An app for each rule of docs/callbacks.md. The same app runs on stock and on Weft."""

import time

import dash
from dash import (
    ALL,
    ALLSMALLER,
    MATCH,
    Input,
    Output,
    Patch,
    State,
    dcc,
    html,
    no_update,
    set_props,
)
from dash.exceptions import PreventUpdate


def divs(*ids):
    return [html.Div(id=name) for name in ids]


def buttons(*ids):
    return [html.Button(name, id=name) for name in ids]


def out(name, **options):
    return Output(name, "children", **options)


def text(name, **options):
    return Input(name, "children", **options)


def click(name):
    return Input(name, "n_clicks")


def echo(app, *dependencies, **options):
    app.callback(*dependencies, **options)(lambda *values: repr(values))


def item(kind, index, children=None):
    return html.Button(children, id={"type": kind, "index": index})


def first_load(app):
    app.layout = [*buttons("go"), *divs("eager", "shy", "lone", "side")]
    echo(app, out("eager"), click("go"))
    echo(app, out("shy"), click("go"), prevent_initial_call=True)
    echo(app, out("lone"))
    echo(app, out("absent"), click("go"))
    app.callback(click("go"))(lambda n: set_props("side", {"children": f"side {n}"}))


def inputs_absent(app):
    app.layout = divs("starved", "downstream", "empty")
    echo(app, out("starved"), click("nowhere"))
    echo(app, out("downstream"), text("starved"))
    echo(app, out("empty"), click({"type": "none", "index": ALL}))


def partly_absent(app):
    app.layout = [*buttons("go"), *divs("strict", "lenient", "stateless")]
    echo(app, out("strict"), click("go"), click("nowhere"))
    echo(app, out("stateless"), click("go"), State("nowhere", "value"))
    echo(app, out("lenient"), click("go"), text("nowhere", allow_optional=True))


def prop_change(app):
    app.layout = [*buttons("go"), dcc.Input(id="box", value="a"), *divs("same", "after", "reader")]
    app.callback(out("same"), click("go"))(lambda _: "always")
    echo(app, out("after"), text("same"))
    echo(app, out("reader"), click("go"), State("box", "value"))


def insertion(app):
    app.layout = [*buttons("go", "other"), *divs("slot", "outside")]
    app.callback(out("slot"), click("go"), prevent_initial_call=True)(
        lambda _: [*buttons("inner"), *divs("inside", "shy")]
    )
    echo(app, out("inside"), click("other"))
    echo(app, out("shy"), click("inner"), prevent_initial_call=True)
    echo(app, out("outside"), click("inner"), prevent_initial_call=True)


def removal(app):
    app.layout = [
        *buttons("go"),
        html.Div([item("row", i) for i in range(3)], id="rows"),
        *divs("count"),
    ]
    app.callback(out("rows"), click("go"), prevent_initial_call=True)(
        lambda n: [item("row", 0)] if n == 1 else None
    )
    echo(app, out("count"), click({"type": "row", "index": ALL}))


def diamond(app):
    app.layout = [*buttons("go"), *divs("quick", "slow", "slower", "last")]
    echo(app, out("quick"), click("go"))
    app.callback(out("slow"), click("go"))(lambda n: time.sleep(0.2) or n)
    echo(app, out("slower"), text("slow"))
    echo(app, out("last"), text("quick"), text("slower"))


def merging(app):
    app.layout = [*buttons("a", "b"), *divs("both")]

    @app.callback(out("both"), click("a"), click("b"), prevent_initial_call=True)
    def both(a, b):
        time.sleep(1.5 if (a, b) == (2, 1) else 0)
        return f"{a} {b}"


def pruning(app):
    app.layout = [*buttons("go"), *divs("stops", "kept", "fails", "a", "b", "c", "mixed")]

    @app.callback(out("stops"), click("go"))
    def stops(_):
        raise PreventUpdate

    app.callback(out("kept"), click("go"))(lambda _: no_update)
    app.callback(out("fails"), click("go"))(lambda _: 1 / 0)
    for source, target in (("stops", "a"), ("kept", "b"), ("fails", "c")):
        echo(app, out(target), text(source))
    echo(app, out("mixed"), text("stops"), click("go"))


def cycles(app):
    app.layout = [*buttons("go"), *divs("a", "b", "own")]
    echo(app, out("a"), text("b"), click("go"), prevent_initial_call=True)
    echo(app, out("b"), text("a"), prevent_initial_call=True)
    echo(app, out("own"), text("own"), click("go"))


def lazy(app):
    app.layout = [dcc.Markdown("*text*", id="lazy"), *divs("reader")]
    echo(app, out("reader"), text("lazy"))


def side_updates(app):
    app.layout = [*buttons("go"), *divs("slot", "heard", "status", "late")]

    @app.callback(click("go"), running=[(out("status"), "busy", "done")], prevent_initial_call=True)
    def deliver(_):
        set_props("slot", {"children": [*buttons("inner"), *divs("inside")]})
        set_props({"type": "none", "index": ALL}, {"children": "no one"})

    app.callback(out("heard"), text("slot"), prevent_initial_call=True)(lambda kids: len(kids))
    echo(app, out("inside"), click("go"))
    echo(app, out("late"), click("inner"), prevent_initial_call=True)


def concurrency(app):
    app.layout = [*buttons("go"), *(item("cell", i) for i in range(20))]
    echo(app, out({"type": "cell", "index": MATCH}), click("go"), prevent_initial_call=True)


def patterns(app):
    app.layout = [item(kind, i, i) for i in (2, "10", 1) for kind in ("in", "own", "sum")]
    echo(app, out({"type": "own", "index": MATCH}), click({"type": "in", "index": MATCH}))
    echo(app, out({"type": "sum", "index": MATCH}), click({"type": "in", "index": ALLSMALLER}))


def partial(app):
    cells = [html.Button(id={"type": "cell", "row": 1, **more}) for more in ({}, {"column": 2})]
    app.layout = [*cells, *divs("all")]
    echo(app, out("all"), Input({"type": "cell"}, "n_clicks", partial_pattern=True))


def patches(app):
    row = lambda i: [item("in", i, "old"), item("own", i)]  # noqa: E731
    app.layout = [*buttons("add", "edit", "drop"), html.Div(row(0), id="rows"), *divs("count")]

    @app.callback(
        out("rows"), click("add"), click("edit"), click("drop"), prevent_initial_call=True
    )
    def change(add, _edit, _drop):
        patch = Patch()
        if dash.ctx.triggered_id == "add":
            patch.extend(row(add))
        elif dash.ctx.triggered_id == "edit":
            patch[0]["props"]["children"] = "new"
        else:
            del patch[-1]
            del patch[-1]
        return patch

    echo(app, out({"type": "own", "index": MATCH}), text({"type": "in", "index": MATCH}))
    echo(app, out("count"), text({"type": "in", "index": ALL}))


def duplicates(app):
    app.layout = [*buttons("a", "b"), *divs("shared", "after")]
    echo(app, out("shared"), click("a"))
    echo(app, out("shared", allow_duplicate=True), click("b"), prevent_initial_call=True)
    echo(app, out("after"), text("shared"))


def clientside(app):
    app.layout = [
        *buttons("go"),
        html.Div(["x"], id="list"),
        *divs("context", "late", "kept", "seen", "after"),
    ]
    app.clientside_callback(
        """(n) => {
            const { triggered, triggered_id, inputs, states, outputs_list } = dash_clientside.callback_context;
            const patch = new dash_clientside.Patch().append([], n ?? 0).build();
            return [JSON.stringify([triggered, triggered_id, inputs, states, outputs_list]), dash_clientside.no_update, patch];
        }""",
        out("context"),
        out("kept"),
        out("list"),
        click("go"),
        State("go", "children"),
    )
    app.clientside_callback(
        "async (n) => { await new Promise((r) => setTimeout(r, 20)); if (!n) throw dash_clientside.PreventUpdate; return n; }",
        out("late"),
        click("go"),
    )
    app.clientside_callback(
        "() => document.getElementById('list').textContent", out("seen"), text("list")
    )
    echo(app, out("after"), text("late"))


def defaults_on_mount(app):
    tabs = dcc.Tabs([dcc.Tab(label="One", value="one")], id="tabs")
    app.layout = [dcc.Location(id="url"), tabs, *divs("tab", "place")]
    app.callback(out("place"), Input("url", "pathname"))(lambda path: path.split("/")[2])
    echo(app, out("tab"), Input("tabs", "value"))


def late_replies(app):
    cells = [item("cell", i) for i in range(2)]
    app.layout = [*buttons("go"), *cells, *divs("heard")]
    every = {"type": "cell", "index": ALL}
    app.callback(out(every), click("go"), prevent_initial_call=True)(
        lambda n: no_update if n == 4 else [n, n]
    )
    echo(app, out("heard"), text(cells[0].id), prevent_initial_call=True)


def output_leaves(app):
    app.layout = [
        *buttons("go", "hide"),
        html.Div(divs("gone"), id="slot"),
        *divs("stays", "heard"),
    ]
    quiet = {"prevent_initial_call": True}
    app.callback(out("gone"), out("stays"), click("go"), **quiet)(lambda n: (n, n))
    app.callback(out("slot"), click("hide"), **quiet)(lambda _: "hidden")
    echo(app, out("heard"), text("gone", allow_optional=True), **quiet)
