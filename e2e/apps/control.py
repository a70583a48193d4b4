"""Apps for callback control."""

import json

from dash import ALL, MATCH, Input, Output, State, dcc, html, no_update
from dash.exceptions import PreventUpdate
from host import options
from rules import buttons, click, divs, item, out, text

from dash_weft import (
    Event,
    Part,
    Previous,
    Submit,
    Trigger,
    callback,
    cause,
    clientside_callback,
    emit,
)


def report(name, *dependencies, **more):
    callback(out(name), *dependencies, **more)(lambda *values: json.dumps(values))


def data(name="a"):
    return Input(name, "data")


@options(weft={"url_state": ["a.data"], "history": "push"})
def causes(app):
    app.layout = [dcc.Store(id="a", data=0), *buttons("go", "ring"), *divs("rows", "relay", "why")]
    callback(out("relay"), Event("pass"))(lambda n: n)
    callback(out("rows"), click("go"), prevent_initial_call=True)(
        lambda n: item("row", 0) if n == 1 else None
    )
    callback(out("why"), data(), text("relay"), click({"type": "row", "index": ALL}))(
        lambda *_: json.dumps([cause().kind, cause().changed])
    )
    clientside_callback("() => dash_weft.cause().kind", Output("ring", "title"), Event("pass"))


def arguments(app):
    stores = [dcc.Store(id="a", data={"x": {"y": 1}, "bulk": "b"}), dcc.Store(id="b", data=1)]
    app.layout = [
        *stores,
        *buttons("go"),
        *divs("flat", "named", "script"),
        *(item(k, i) for k in ("in", "own") for i in (0, 1)),
    ]
    signature = [Previous("b", "data"), Trigger("go", "n_clicks"), Part(data(), "x.y"), data("b")]
    report("flat", *signature)
    callback(output=out("named"), inputs=dict(zip("wxyz", signature, strict=True)))(
        lambda **named: json.dumps(named)
    )
    clientside_callback("(...values) => JSON.stringify(values)", out("script"), *signature)
    own, source = ({"type": kind, "index": MATCH} for kind in ("own", "in"))
    report(own, click(source), Previous(source, "n_clicks"))


def timing(app):
    names = ["debounce", "throttle", "latest", "abort", "wait", "queue", "when", "cache"]
    app.layout = [
        *(dcc.Store(id=f"{name}-in", data=0) for name in names),
        *divs(*names, "after", "status"),
    ]
    report("debounce", data("debounce-in"), debounce=400)
    report("after", text("debounce"), data("debounce-in"))
    report("throttle", data("throttle-in"), throttle=400)
    for overlap in ("latest", "abort", "wait", "queue"):
        report(overlap, data(f"{overlap}-in"), overlap=overlap)
    report(
        "when",
        data("when-in"),
        when="async (n) => n % 2 === 0",
        running=[(out("status"), "on", "off")],
    )
    report("cache", data("cache-in"), cache=2)


def insertion(app):
    app.layout = [*buttons("go"), *divs("rows", "usual", "calm", "total")]
    callback(out("rows"), click("go"), prevent_initial_call=True)(
        lambda _: [item(kind, i, i) for i in (0, 1) for kind in ("in", "own")]
    )
    every = click({"type": "in", "index": ALL})
    report("usual", every, prevent_initial_call=True)
    report("calm", every, prevent_initial_call=True, on_insert=False)
    own, source = ({"type": kind, "index": MATCH} for kind in ("own", "in"))
    app.callback(out(own), out("total"), click(source), State(source, "children"))(
        lambda n, index: (f"own {n}", f"row {index}" if n else no_update)
    )


def shared_output(app):
    app.layout = [dcc.Store(id="a", data=1), *divs("shared", "after")]
    callback(out("shared"), data())(lambda a: f"first {a}")
    callback(out("shared"), data())(lambda a: f"second {a}")
    report("after", text("shared"), data())


def loops(app):
    app.layout = [dcc.Store(id=name, data=0) for name in "abxy"]
    callback(Output("b", "data"), data("a"), allow_cycle=True)(lambda a: min(a + 1, 5) if a else 0)
    callback(Output("a", "data"), data("b"), allow_cycle=True)(lambda b: b)
    for source, target in ("xy", "yx"):
        clientside_callback(
            "(n) => n + 1",
            Output(target, "data"),
            data(source),
            allow_cycle=True,
            prevent_initial_call=True,
        )


def events(app):
    app.layout = [
        *buttons("go", "fail"),
        html.Div([], id="log"),
        *divs("never", "errors", "broken"),
    ]

    @callback(out("never"), Trigger("go", "n_clicks"), prevent_initial_call=True)
    def send():
        for i in (1, 1, 2):
            emit("note", i)
        raise PreventUpdate

    callback(out("log"), Event("note"), State("log", "children"))(lambda note, log: [*log, note])
    callback(Output("never", "title"), click("fail"), prevent_initial_call=True)(lambda _: 1 / 0)
    clientside_callback(
        "(error, seen) => (seen ?? '') + JSON.stringify(error)",
        out("errors"),
        Event("error"),
        State("errors", "children"),
    )
    callback(out("broken"), Event("error"))(lambda _: 1 / 0)


def submit(app):
    fields = [
        dcc.Input(id="name", required=True, debounce=60),
        dcc.Input(id="age", type="number", debounce=True),
        dcc.Textarea(id="note"),
        html.Button("Other", id="other"),
        html.Button("Send", id="send", type="submit"),
    ]
    app.layout = [html.Div(fields, id="box"), *divs("sent")]
    report("sent", Submit("box"), State("name", "value"), State("age", "value"))


def timeline(app):
    app.layout = [
        *buttons("go"),
        *divs("first", "second", "stops", "unfed", "starved", "declined", "last"),
    ]
    report("first", click("go"), prevent_initial_call=True)
    report("second", text("first"), prevent_initial_call=True)
    report("last", text("second"), click("go"), prevent_initial_call=True)
    callback(out("stops"), click("go"), prevent_initial_call=True)(lambda _: no_update)
    report("unfed", text("stops"), prevent_initial_call=True)
    report("starved", click("nowhere"))
    report("declined", click("go"), when="() => false", prevent_initial_call=True)
