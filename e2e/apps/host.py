"""Serves the small apps of this folder, each built when it is first asked for.

`/<variant>/<module>.<function>/` is the app that the function fills in. The variant is `stock` or
`weft`, with `-debug` for the dev tools. `@options(...)` gives arguments for Dash and for Weft.
"""

import importlib
import logging
import os
import tempfile
import threading

import dash
from werkzeug.serving import run_simple
from werkzeug.wrappers import Response

apps = {}
lock = threading.Lock()
store_folder = tempfile.mkdtemp(prefix="weft-links-")


def options(weft=None, **arguments):
    def mark(function):
        function.weft, function.arguments = weft or {}, arguments
        return function

    return mark


def build(variant, name):
    module, function = name.split(".")
    fill = getattr(importlib.import_module(module), function)
    arguments = {"suppress_callback_exceptions": True, **getattr(fill, "arguments", {})}
    app = dash.Dash(module, url_base_pathname=f"/{variant}/{name}/", **arguments)
    if variant.startswith("weft"):
        from dash_weft import Weft

        Weft(**{"link_store": f"{store_folder}/links.db", **getattr(fill, "weft", {})}).plug(app)
    fill(app)
    if variant.endswith("-debug"):
        app.enable_dev_tools(
            debug=True, dev_tools_hot_reload=False, dev_tools_disable_version_check=True
        )
    # The first request takes up the callbacks that were registered with no app.
    app.server.test_client().get(f"/{variant}/{name}/_dash-dependencies")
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
