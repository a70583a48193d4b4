"""The apps of random_apps.py for gunicorn, with `fast=True` on Weft's side and some values made large.

`POST /define` leaves the description in the folder that WORK names, for every worker to find.
"""

import functools
import json
import os
import random
import threading
from pathlib import Path

import random_apps
from werkzeug.wrappers import Request, Response

from dash_weft import Weft

WORK = Path(os.environ["WORK"])
PADDING = random.Random(0).randbytes(7000).hex()
# The test holds results back above the transport, so it needs the engine, which the root is given.
LAUNCHER = """
const { createRoot } = ReactDOM;
ReactDOM.createRoot = (container) => {
    const root = createRoot(container);
    return { render: (view) => { holdResults(view.props.app.engine); root.render(view); } };
};
var renderer = new DashRenderer();
"""
lock = threading.Lock()


def padded(value):
    if isinstance(value, list):
        return [padded(item) for item in value]
    return PADDING + value if isinstance(value, str) and int(value) % 2 else value


def callback_with_padding(app, *args, **kwargs):
    register = super(random_apps.LeanDash, app).callback(*args, **kwargs)
    return lambda function: register(lambda *values: padded(function(*values)))


random_apps.LeanDash.callback = callback_with_padding


@functools.lru_cache(2)
def build(renderer, description):
    app = random_apps.build(renderer, json.loads(description))
    if renderer == "weft":
        Weft(link_store=False, notices=False, fast=True, fast_cache=WORK).plug(app)
        app.renderer = LAUNCHER
    return app


def application(environ, start_response):
    request = Request(environ)
    renderer = request.path.split("/")[1]
    if request.path == "/define":
        (WORK / "app.json").write_bytes(request.data)
    if request.path == "/pid":
        return Response(str(os.getpid()))(environ, start_response)
    if renderer not in ("stock", "weft"):
        return Response(status=204)(environ, start_response)
    with lock:
        app = build(renderer, (WORK / "app.json").read_text())
    return app.server(environ, start_response)
