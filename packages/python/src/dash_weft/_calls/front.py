"""Takes batches out of a server's requests, outside all of its middleware.

Middleware may be a guard that reads a call's body, so each call has to go through all of it. An app
can add middleware at any time, and only the server's own `__call__` is sure to stay outside.
"""

from typing import Any

from .._state import state_of
from . import asgi, wsgi
from .service import Service
from .wire import MEDIA_TYPE

ROUTE = "_dash-update-component"
_BATCH_HEADER = (b"content-type", MEDIA_TYPE.encode())


def take_batches(app: Any) -> None:
    """Has the app's server serve its batches, for as long as its state has a service for them."""
    server = app.server
    if not hasattr(server, "_weft_apps"):
        front = _WsgiFront if hasattr(server, "wsgi_app") else _AsgiFront
        base = type(server)
        server.__class__ = type(base.__name__, (front, base), {"__module__": base.__module__})
        server._weft_apps = []
    if app not in server._weft_apps:
        server._weft_apps.append(app)


def _service_at(server: Any, path: str) -> Service | None:
    for app in server._weft_apps:
        # Middleware that strips a prefix has not yet had its turn.
        prefixes = app.config.routes_pathname_prefix, app.config.requests_pathname_prefix
        if path.endswith(ROUTE) and path.removesuffix(ROUTE) in prefixes:
            return state_of(app).calls
    return None


class _WsgiFront:
    def __call__(self, environ: dict[str, Any], start_response: Any) -> Any:
        inner = super().__call__  # type: ignore[misc]
        is_batch = environ.get("CONTENT_TYPE") == MEDIA_TYPE and environ["REQUEST_METHOD"] == "POST"
        if is_batch and (service := _service_at(self, environ.get("PATH_INFO", ""))):
            return wsgi.serve(service, inner, environ, start_response)
        return inner(environ, start_response)


class _AsgiFront:
    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        inner = super().__call__  # type: ignore[misc]
        service = None
        if scope.get("method") == "POST" and _BATCH_HEADER in map(tuple, scope["headers"]):
            below_mount = scope["path"].removeprefix(scope.get("root_path", ""))
            service = _service_at(self, below_mount) or _service_at(self, scope["path"])
        await (
            asgi.serve(service, inner, scope, receive, send)
            if service
            else inner(scope, receive, send)
        )
