"""The routes of a first visit with `fast`: the parts of plotly.js, a check of cookies, and needs."""

import json
from collections.abc import Callable
from typing import Any

import flask

from .. import _dash_private, _fast
from .._plotly.store import store
from .cookies import leave_session_alone, why_order_matters
from .learned import Learned
from .page_scripts import SUITES

#: Among the other scripts, so that the rules of proxies and logins for those hold for these too.
PLOTLY = f"{SUITES}dash_weft/plotly/"
NEEDS = "_weft/needs"
ORDER_MATTERS = "_weft/order-matters"
_NOT_KEPT = {"Cache-Control": "no-store"}

Answer = tuple[bytes, int, dict[str, str]]


def add_routes(app: Any, learned: Learned) -> None:
    def part(file: str) -> Answer:
        return _part(app, file) if "plotly" in _fast.options_of(app).features else (b"", 404, {})

    def report(request: Any) -> Answer:
        if not _fast.options_of(app).features:
            return b"", 404, {}
        is_report = learned.note(request.headers.get("X-Weft-Needs", ""), request)
        return b"", 204 if is_report else 400, _NOT_KEPT

    def order_matters(request: Any) -> Answer:
        """A proxy may have set a first cookie with the page. Only a later request shows that."""
        answer = json.dumps(why_order_matters(app, request) is not None)
        return answer.encode(), 200, {"Content-Type": "application/json", **_NOT_KEPT}

    kind = getattr(getattr(app, "backend", None), "server_type", "flask")
    if kind == "fastapi":
        _add_to_fastapi(app, part, report, order_matters)
        return
    if kind == "flask":
        leave_session_alone(app.server, f"{app.config.routes_pathname_prefix}{SUITES}dash_weft/")
    _dash_private.add_route(app, f"{PLOTLY}<file>", part)
    _dash_private.add_route(app, NEEDS, lambda: report(_request_of(kind)), ("POST",))
    _dash_private.add_route(app, ORDER_MATTERS, lambda: order_matters(_request_of(kind)))


def _part(app: Any, file: str) -> Answer:
    name, _, version = file.removesuffix(".js").partition(".")
    if script := store.script(version, name):
        kept = "max-age=31536000, immutable"
        return script, 200, {"Content-Type": "text/javascript", "Cache-Control": kept}
    # The page came from another machine, or from before a restart.
    if name == "core":
        whole = app.config.requests_pathname_prefix + SUITES + _dash_private.plotly_path(app)
        return b"", 307, {"Location": whole, **_NOT_KEPT}
    return b"This part of plotly.js is not here now.", 404, _NOT_KEPT


def _request_of(kind: str) -> Any:
    if kind == "flask":
        return flask.request
    import quart

    return quart.request


def _add_to_fastapi(
    app: Any,
    part: Callable[[str], Answer],
    report: Callable[[Any], Answer],
    order_matters: Callable[[Any], Answer],
) -> None:
    from fastapi import Request, Response

    def part_view(file: str) -> Any:
        return Response(*part(file))

    def report_view(request: Request) -> Any:
        return Response(*report(request))

    def order_view(request: Request) -> Any:
        return Response(*order_matters(request))

    _dash_private.add_route(app, NEEDS, report_view, ("POST",))
    _dash_private.add_route(app, ORDER_MATTERS, order_view)
    _dash_private.add_route(app, f"{PLOTLY}{{file}}", part_view)
    # FastAPI takes the first route that matches, and Dash's own matches all scripts.
    routes = app.server.router.routes
    routes.insert(0, routes.pop())
