"""Whether the order of a visit's requests could matter to its cookies.

Any reply may set a cookie. A permanent Flask session is set again by the reply for each script, and
an authentication hook may renew a token on any request. If such a request overlaps with a layout
function or a callback that writes to the session, the older cookie can replace the newer one. So
Weft moves a request to another time only where no code could set a cookie for a file.
"""

import functools
from collections.abc import Iterator
from typing import Any

import flask

from .. import _dash_private

#: These packages set no cookie for a file.
_KNOWN_PACKAGES = {"dash", "dash_weft", "flask", "quart", "fastapi", "flask_compress"}
_KNOWN_MODULES = {"werkzeug.middleware.proxy_fix", "starlette.middleware.gzip"}
_OUR_COOKIES = "_weft"


def why_order_matters(app: Any, request: Any) -> str | None:
    """The reason in words, or None if requests may be made in any order."""
    if getattr(app.server, "secret_key", None):
        return "the server has a secret_key, so it may keep a session"
    for code in _code_around_requests(app):
        module = _module_of(code)
        if module not in _KNOWN_MODULES and module.partition(".")[0] not in _KNOWN_PACKAGES:
            return f"code of {module} runs for each request, and may set a cookie"
    # A proxy, or a middleware that mounts the server, cannot be seen from here. Its cookie can.
    if any(not name.startswith(_OUR_COOKIES) for name in request.cookies):
        return "the visitor has a cookie"
    return None


def leave_session_alone(server: flask.Flask, folder: str) -> None:
    """Stock never asks for the files in `folder`, and they can overlap with any callback.

    So their replies do not set a permanent session again, unless a hook has changed it.
    """

    def drop_cookie(_server: Any, response: flask.Response, **_: Any) -> None:
        if not flask.request.path.startswith(folder) or "Set-Cookie" not in response.headers:
            return
        if not getattr(flask.session, "modified", True):
            start = f"{server.session_interface.get_cookie_name(server)}="
            lines = response.headers.getlist("Set-Cookie")
            response.headers.setlist("Set-Cookie", [x for x in lines if not x.startswith(start)])

    flask.request_finished.connect(drop_cookie, server, weak=False)


def _code_around_requests(app: Any) -> Iterator[Any]:
    server = app.server
    yield server
    if hasattr(server, "user_middleware"):
        yield from (middleware.cls for middleware in server.user_middleware)
        yield from (entry.dependency for entry in server.router.dependencies)
        yield from _dash_private.fastapi_hooks(app)
        return
    yield server.session_interface
    for name in ("before_request_funcs", "after_request_funcs", "url_value_preprocessors"):
        for functions in list(getattr(server, name).values()):
            yield from functions
    # Apps add a login by wrapping Dash's views.
    views = server.view_functions
    yield from (views[route] for route in app.routes if "-suites/" in route and route in views)
    layer = getattr(server, "wsgi_app", None) or server.asgi_app
    while layer is not None:
        yield layer
        layer = getattr(layer, "__wrapped__", None) or getattr(layer, "app", None)


def _module_of(code: Any) -> str:
    """Where it was written. `functools.wraps` changes a function's `__module__`, but not its globals."""
    if isinstance(code, functools.partial):
        return _module_of(code.func)
    scope = getattr(getattr(code, "__func__", code), "__globals__", None)
    if scope is not None:
        return str(scope.get("__name__"))
    return (code if isinstance(code, type) else type(code)).__module__
