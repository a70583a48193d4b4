"""The link store's route on Flask, Quart and FastAPI. It is one of the app's own routes, so what
guards the app guards it."""

import asyncio
from collections.abc import AsyncIterable, Awaitable, Callable
from typing import Any, NamedTuple

import flask

from .. import _dash_private
from . import service
from .pack import MAX_PACKED_BYTES

ROUTE = "_weft-links"
HEADERS = {"Cache-Control": "private, no-store"}
MAX_BODY = MAX_PACKED_BYTES + len('{"state": ""}')


def register(app: Any) -> None:
    def add() -> None:
        kind = getattr(getattr(app, "backend", None), "server_type", "flask")
        view = {"flask": _flask_view, "quart": _quart_view, "fastapi": _fastapi_view}[kind](app)
        _dash_private.add_route(app, ROUTE, view, ("GET", "POST"))

    _dash_private.when_routed(app, add)


def is_guarded_apart(app: Any, path: str) -> bool:
    """Whether dash-auth lets anyone open the page at `path`, and not the store."""
    public: Any = getattr(app.server, "config", {}).get("PUBLIC_ROUTES")
    if not hasattr(public, "test"):
        return False
    return bool(public.test(path)) and not public.test(app.config.routes_pathname_prefix + ROUTE)


def _flask_view(app: Any) -> Any:
    def view() -> Any:
        request = flask.request
        body = _flask_body() if request.method == "POST" else None
        status, answer = _answer(app, _Asked.of(request, request.args, request.remote_addr), body)
        return answer, status, HEADERS

    return view


def _quart_view(app: Any) -> Any:
    import quart

    async def view() -> Any:
        request = quart.request
        asked = _Asked.of(request, request.args, request.remote_addr)
        body = await _async_body(request, request.get_data, lambda: request.body)
        status, answer = await asyncio.to_thread(_answer, app, asked, body)
        return answer, status, HEADERS

    return view


def _fastapi_view(app: Any) -> Any:
    from fastapi import Request
    from fastapi.responses import JSONResponse

    async def view(request: Request) -> Any:
        asked = _Asked.of(request, request.query_params, request.client and request.client.host)
        body = await _async_body(request, request.body, request.stream)
        status, answer = await asyncio.to_thread(_answer, app, asked, body)
        return JSONResponse(answer, status, HEADERS)

    return view


class _Asked(NamedTuple):
    method: str
    link_id: str
    content_type: str
    host: str
    client: str

    @staticmethod
    def of(request: Any, query: Any, client: object) -> "_Asked":
        content_type, host = (request.headers.get(name, "") for name in ("Content-Type", "Host"))
        return _Asked(request.method, query.get("id", ""), content_type, host, str(client))


def _answer(app: Any, asked: _Asked, body: bytes | None) -> service.Answer:
    """It blocks, so the async servers call it off their event loop."""
    if asked.method != "POST":
        return service.read(app, asked.link_id, asked.host)
    return service.write(app, body, asked.content_type, asked.host, asked.client)


# A framework keeps a body that is read whole, so the app's hooks can read it before and after us.
# One that is too long, or may be, is read in pieces up to the limit.


def _flask_body() -> bytes | None:
    request = flask.request
    body = b""
    if not _is_known_to_fit(request):
        while len(body) <= MAX_BODY and (piece := request.stream.read(2**16)):
            body += piece
    return _bounded(body or request.get_data())


async def _async_body(
    request: Any, whole: Callable[[], Awaitable[Any]], pieces: Callable[[], AsyncIterable[bytes]]
) -> bytes | None:
    if _is_known_to_fit(request):
        return _bounded(await whole())
    body = b""
    async for piece in pieces():
        body += piece
        if len(body) > MAX_BODY:
            break
    return _bounded(body)


def _is_known_to_fit(request: Any) -> bool:
    length = request.headers.get("Content-Length", "")
    return length.isdecimal() and int(length) <= MAX_BODY


def _bounded(body: bytes) -> bytes | None:
    return body if len(body) <= MAX_BODY else None
