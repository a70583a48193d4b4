"""Serves the small apps of this folder, each built when it is first asked for.

`/<variant>/<module>.<function>/` is the app that the function fills in. The variant is `stock` or
`weft`, with `-debug` for the dev tools. `@options(...)` gives arguments for Dash and for Weft.
A page loads only those large libraries that its module names, as it would in a process of its own.
With LAZY_LIBRARIES=1, a component library is imported only when an app first uses it.
"""

import contextvars
import importlib
import inspect
import logging
import os
import sys
import tempfile
import threading
import types

import dash
from werkzeug.serving import run_simple
from werkzeug.wrappers import Response

LARGE_LIBRARIES = [
    f"dash_{name}"
    for name in ("ag_grid", "bootstrap_components", "cytoscape", "leaflet", "mantine_components")
]
apps = {}
lock = threading.Lock()
# Dash Pages reads a variable that only the thread which imported Dash has.
main_context = contextvars.copy_context()
store_folder = tempfile.mkdtemp(prefix="weft-links-")


def options(weft=None, **arguments):
    def mark(function):
        function.weft, function.arguments = weft or {}, arguments
        return function

    return mark


def with_nonce(app):
    """A CSP that allows no script without its nonce."""

    @app.server.after_request
    def add_nonce(response):
        if response.mimetype == "text/html":
            response.set_data(response.get_data().replace(b"<script", b'<script nonce="abc"'))
            response.headers["Content-Security-Policy"] = "script-src 'nonce-abc' 'strict-dynamic'"
        return response


class LazyLibrary(types.ModuleType):
    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules[self.__name__] is self:
            del sys.modules[self.__name__]
        return getattr(importlib.import_module(self.__name__), name)


def leave_out_other_libraries(app, source):
    others = [name for name in LARGE_LIBRARIES if name not in source]
    every = app.scripts.get_all_scripts
    app.scripts.get_all_scripts = lambda **how: [
        script for script in every(**how) if script.get("namespace") not in others
    ]


def build(variant, name):
    module, function = name.split(".")
    fill = getattr(importlib.import_module(module), function)
    arguments = {"suppress_callback_exceptions": True, **getattr(fill, "arguments", {})}
    app = dash.Dash(module, url_base_pathname=f"/{variant}/{name}/", **arguments)
    leave_out_other_libraries(app, inspect.getsource(sys.modules[module]))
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
            apps[key] = main_context.run(build, *key)
    return apps[key].server(environ, start_response)


if __name__ == "__main__":
    if os.environ.get("LAZY_LIBRARIES"):
        sys.modules.update({name: LazyLibrary(name) for name in LARGE_LIBRARIES})
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    run_simple("127.0.0.1", int(os.environ["PORT"]), application, threaded=True)
