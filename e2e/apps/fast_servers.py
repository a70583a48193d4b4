"""One app with `fast=True`, on the server that BACKEND names. On Flask, dash-auth guards it."""

import os
import secrets

import dash
import flask
from dash import Input, Output, State, ctx, dcc, html

from dash_weft import Weft

BACKEND = os.environ.get("BACKEND", "flask")
arguments = {} if BACKEND == "flask" else {"backend": BACKEND}
app = dash.Dash(__name__, plugins=[Weft(fast=True, link_store=False)], **arguments)
server = app.server
rows = dcc.Store("rows", data=[secrets.token_hex(20) for _ in range(2000)])
stores = [dcc.Store(name) for name in ("go", "counted", "marked")]
app.layout = html.Div([rows, *stores, html.P(id="told"), html.P(id="broken")])

if BACKEND == "flask":
    import dash_auth

    dash_auth.BasicAuth(app, {"ann": "for the test"}, secret_key="for the test")

    @server.before_request
    def check_csrf_token():
        if flask.request.method == "POST" and flask.request.headers.get("X-CSRFToken") != "token":
            flask.abort(400)

    @server.after_request
    def give_csrf_token(response):
        response.set_cookie("_csrf_token", "token")
        return response


@app.callback(Output("counted", "data"), Input("go", "data"), State("rows", "data"))
def count(go, rows):
    return f"{go} {len(rows)}"


@app.callback(Output("marked", "data"), Input("counted", "data"))
def mark(counted):
    ctx.response.set_cookie("mark", counted.split()[0])
    return counted


@app.callback(Output("told", "children"), Input("marked", "data"))
def tell(marked):
    return f"{marked} {ctx.cookies['mark']}"


@app.callback(Output("broken", "children"), Input("go", "data"), prevent_initial_call=True)
def fail(go):
    return go / 0


if __name__ == "__main__":
    # With no pruning, Flask leaves an error to Werkzeug's debugger.
    tools = {"dev_tools_hot_reload": False, "dev_tools_disable_version_check": True}
    app.run(debug=True, use_reloader=False, dev_tools_prune_errors=False, **tools)
