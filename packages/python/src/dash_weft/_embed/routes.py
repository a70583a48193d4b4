"""Serves the script that defines `<weft-app>`, and lets the named origins use the app."""

import hashlib
from pathlib import Path
from typing import Any

from .. import _dash_private
from .._state import state_of
from .middleware import AroundAsgi, around_wsgi
from .origins import Policy

ROUTE = "_weft/embed.js"
SCRIPT = Path(__file__).parent.parent / "static" / "embed.js"


def add_script(app: Any) -> None:
    _dash_private.add_route(app, ROUTE, _view(_kind_of(app)))


def allow_origins(app: Any) -> None:
    """A later call replaces the origins."""
    origins, prefix = state_of(app).embed_origins, app.config.routes_pathname_prefix
    policies: dict[str, Policy] = vars(app.server).get("_weft_policies", {})
    if prefix not in policies:
        if not origins:
            return
        policies[prefix] = Policy(prefix, frozenset())
        app.server._weft_policies = policies
        _wrap(app.server, _kind_of(app), policies[prefix])
    policy, sockets = policies[prefix], _dash_private.websocket_origins(app)
    sockets[:] = [*(name for name in sockets if name not in policy.origins), *sorted(origins)]
    policy.origins = origins


def _kind_of(app: Any) -> str:
    return str(getattr(getattr(app, "backend", None), "server_type", "flask"))


def _wrap(server: Any, kind: str, policy: Policy) -> None:
    if kind == "flask":
        server.wsgi_app = around_wsgi(server.wsgi_app, policy)
    elif kind == "quart":
        server.asgi_app = AroundAsgi(server.asgi_app, policy)
    else:
        # `add_middleware` would leave ours inside any that is added later, such as a guard.
        build = server.build_middleware_stack
        server.build_middleware_stack = lambda: AroundAsgi(build(), policy)


def _answer() -> tuple[bytes, int, dict[str, str]]:
    """The address never changes, so the browser asks each time whether the script has."""
    script = SCRIPT.read_bytes()
    headers = {
        "Content-Type": "text/javascript; charset=utf-8",
        "Cache-Control": "no-cache",
        "ETag": f'W/"{hashlib.sha256(script).hexdigest()[:16]}"',
    }
    return script, 200, headers


def _view(kind: str) -> Any:
    if kind != "fastapi":
        return _answer
    from fastapi import Response

    return lambda: Response(*_answer())
