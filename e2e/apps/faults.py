"""Apps with bad input."""

import flask
from dash import Input, Output, dcc, html, set_props
from host import options
from rules import buttons, click, divs, echo, out


def raw(kind, namespace="dash_html_components", **props):
    return {"namespace": namespace, "type": kind, "props": props}


def alive(app, *children):
    """Each app has one callback that must keep working."""
    app.layout = html.Div([*buttons("go", "ping"), *divs("slot", "pong"), *children])
    app.callback(out("pong"), click("ping"), prevent_initial_call=True)(lambda n: f"pong {n}")


def nested(depth):
    return raw("Div", children=nested(depth - 1)) if depth else "floor"


def deliveries(app):
    alive(app, dcc.Store(id="which"))
    cases = {
        "unknown": [raw("Nope", id="odd"), "sibling"],
        "library": [raw("Thing", "no_such_library", id="odd"), "sibling"],
        "stray": [{"rows": 3}, "sibling"],
        "twins": [raw("P", id="twin", children="sib"), raw("P", id="twin", children="ling")],
        "throws": [raw("Div", id="odd", style="not a dict"), "sibling"],
    }
    app.callback(out("slot"), Input("which", "data"), prevent_initial_call=True)(cases.get)


def replies(app):
    alive(app, dcc.Store(id="which"), *divs("after"))
    app.callback(out("slot"), Input("which", "data"), prevent_initial_call=True)(lambda _: 1 / 0)
    bodies = {
        "empty": "",
        "html": "<p>oops",
        "list": "[1]",
        "shape": '{"multi":true,"response":{"slot":3}}',
    }

    @app.server.before_request
    def answer():
        body = flask.request.get_json(silent=True) or {"inputs": [{}]}
        which = body["inputs"][0].get("value")
        return flask.Response(bodies[which]) if which in bodies else None


def results(app):
    alive(app, dcc.Store(id="which"), *divs("other"))
    app.clientside_callback(
        """(which) => ({
            scalar: 5,
            patch: [new dash_clientside.Patch().assign([], 5).extend([], [1]).build(), 'written'],
        })[which] ?? nothing.here""",
        out("slot"),
        out("other"),
        Input("which", "data"),
        prevent_initial_call=True,
    )


def not_a_layout(app):
    alive(app)
    app.server.before_request(
        lambda: {"rows": 3} if flask.request.path.endswith("_dash-layout") else None
    )


@options(weft={"url_state": True})
def odd_ids(app):
    names = ["__proto__", "constructor", 'say "hi"', "it's"]
    dotted = {"file": "a.b...é"}
    alive(
        app,
        *(dcc.Input(id=name, value="") for name in [*names, "a.b", dotted]),
        html.P(id={"of": "x.é"}),
    )
    echo(
        app, Output({"of": "x.é"}, "children"), *(Input(name, "value") for name in [*names, dotted])
    )
    app.callback(Output("__proto__", "placeholder"), click("go"), prevent_initial_call=True)(
        lambda _: (set_props("a.b", {"placeholder": "dotted"}), "proto")[1]
    )
