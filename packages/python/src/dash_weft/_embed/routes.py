"""Serves the script that defines `<weft-app>`, and lets the named origins use the app."""

import gzip
import hashlib
from pathlib import Path
from typing import Any

import flask

from .. import _request
from .middleware import AroundAsgi, around_wsgi
from .origins import Policy

ROUTE = "_weft/embed.js"
SCRIPT = Path(__file__).parent.parent / "static" / "embed.js"


def register(app: Any, origins: frozenset[str]) -> None:
    """A later call replaces the origins."""
    _request.when_routed(app, lambda: _apply(app, origins))


def _apply(app: Any, origins: frozenset[str]) -> None:
    kind = getattr(getattr(app, "backend", None), "server_type", "flask")
    server, policy = getattr(app, "_weft_embed", (None, None))
    # `init_app` may bring another server.
    if policy is None or server is not app.server:
        policy = Policy(app.config.routes_pathname_prefix, frozenset())
        app._weft_embed = app.server, policy
        app._add_url(ROUTE, _view(kind))
    if origins and not policy.origins:
        _wrap(app.server, kind, policy)
    # Dash checks the origin of a WebSocket itself, against this very list.
    sockets = getattr(app, "_websocket_allowed_origins", [])
    sockets[:] = [*(name for name in sockets if name not in policy.origins), *sorted(origins)]
    policy.origins = origins


def _wrap(server: Any, kind: str, policy: Policy) -> None:
    if kind == "flask":
        server.wsgi_app = around_wsgi(server.wsgi_app, policy)
    elif kind == "quart":
        server.asgi_app = AroundAsgi(server.asgi_app, policy)
    else:
        # `add_middleware` would leave ours inside any that is added later, such as a guard.
        build = server.build_middleware_stack
        server.build_middleware_stack = lambda: AroundAsgi(build(), policy)


def _answer(request_headers: Any) -> tuple[bytes, int, dict[str, str]]:
    """The address never changes, so the browser asks each time whether the script has."""
    script = SCRIPT.read_bytes()
    tag = f'W/"{hashlib.sha256(script).hexdigest()[:16]}"'
    headers = {
        "Content-Type": "text/javascript; charset=utf-8",
        "Cache-Control": "no-cache",
        "ETag": tag,
        "Vary": "Accept-Encoding",
    }
    if request_headers.get("If-None-Match") == tag:
        return b"", 304, headers
    if "gzip" not in request_headers.get("Accept-Encoding", ""):
        return script, 200, headers
    return gzip.compress(script), 200, {**headers, "Content-Encoding": "gzip"}


def _view(kind: str) -> Any:
    if kind == "flask":
        return lambda: _answer(flask.request.headers)
    if kind == "quart":
        import quart

        async def on_quart() -> Any:
            return _answer(quart.request.headers)

        return on_quart
    from fastapi import Request, Response

    def on_fastapi(request: Request) -> Any:
        return Response(*_answer(request.headers))

    return on_fastapi
