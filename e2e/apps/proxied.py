"""An app for gunicorn behind nginx. FAST=1 gives it `fast=True`, and DASH_WEFT=0 makes it stock."""

import os
import re
import threading
import time
from pathlib import Path

import flask
from dash import Dash, Input, Output, dcc, html

from dash_weft import Weft

FOLDER = Path(os.environ["FOLDER"])
PANELS = 6
weft = Weft(link_store=False, fast=os.environ.get("FAST") == "1", fast_cache=FOLDER)
app = Dash(__name__, assets_folder=str(FOLDER / "assets"), plugins=[weft])
server = app.server
server.secret_key = "for the test"
one_at_a_time, may_go_on = threading.Lock(), threading.Event()


def layout():
    user = flask.session.get("user", "nobody") if flask.has_request_context() else ""
    buttons = [html.Button(name, id=name) for name in ("quick", "slow", "sign-in")]
    panels = [html.P(id=f"panel{i}", className="panel") for i in range(PANELS * 2)]
    rows = dcc.Store("rows", data="Terms. " * 5000)
    return html.Div([html.P(f"Salary of {user}"), rows, html.P(id="status"), *buttons, *panels])


app.layout = layout
for i in range(PANELS * 2):

    @app.callback(Output(f"panel{i}", "children"), Input("slow", "n_clicks"))
    def compute(clicks):
        """It is quick for the first click, so the second finds it in a batch."""
        with one_at_a_time:
            time.sleep(2 if clicks == 2 else 0)
        return f"done {clicks}"


@app.callback(Output("status", "children"), Input("sign-in", "n_clicks"), Input("rows", "data"))
def sign_in(clicks, rows):
    if clicks:
        flask.session["user"] = "Ada"
    return f"{clicks} {len(rows)} " + "Welcome. " * 200


@server.get("/login/<name>")
def login(name):
    flask.session["user"] = name
    return flask.redirect("/")


@server.get("/relayed")
def relayed():
    def from_storage():
        yield bytes(100_000)
        may_go_on.wait()
        yield bytes(100_000)

    return flask.Response(from_storage(), headers={"Content-Length": "200000"})


@server.get("/peak")
def peak():
    """The most kilobytes that this worker has had."""
    return re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]


server.add_url_rule("/go-on", "go_on", lambda: may_go_on.set() or "")
server.add_url_rule("/who", "who", lambda: flask.session.get("user", "nobody"))
server.add_url_rule("/report.zip", "report", lambda: flask.send_file(FOLDER / "report.zip"))
