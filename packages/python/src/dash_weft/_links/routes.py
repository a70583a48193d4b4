"""The link store's route on Flask, Quart and FastAPI. It is one of the app's own routes, so what
guards the app guards it."""

import asyncio
from collections.abc import AsyncIterable
from typing import Any

import flask

from .. import _request
from . import service
from .pack import MAX_PACKED_BYTES

ROUTE = "_weft-links"
HEADERS = {"Cache-Control": "private, no-store"}


def register(app: Any) -> None:
    def add() -> None:
        kind = getattr(getattr(app, "backend", None), "server_type", "flask")
        view = {"flask": _flask_view, "quart": _quart_view, "fastapi": _fastapi_view}[kind](app)
        app._add_url(ROUTE, view, ["GET", "POST"])

    _request.when_routed(app, add)


def _flask_view(app: Any) -> Any:
    def view() -> Any:
        request = flask.request
        if request.method == "POST":
            body = b""
            while len(body) <= MAX_PACKED_BYTES and (piece := request.stream.read(2**16)):
                body += piece
            status, answer = service.write(
                app, _bounded(body), request.mimetype, str(request.remote_addr)
            )
        else:
            status, answer = service.read(app, request.args.get("id", ""))
        return answer, status, HEADERS

    return view


def _quart_view(app: Any) -> Any:
    import quart

    async def view() -> Any:
        request = quart.request
        link_id, client = request.args.get("id", ""), str(request.remote_addr)
        status, answer = await _answer(app, request, link_id, request.body, client)
        return answer, status, HEADERS

    return view


def _fastapi_view(app: Any) -> Any:
    from fastapi import Request
    from fastapi.responses import JSONResponse

    async def view(request: Request) -> Any:
        link_id, client = request.query_params.get("id", ""), request.client
        status, answer = await _answer(
            app, request, link_id, request.stream(), client.host if client else ""
        )
        return JSONResponse(answer, status, HEADERS)

    return view


async def _answer(
    app: Any, request: Any, link_id: str, pieces: AsyncIterable[bytes], client: str
) -> service.Answer:
    """The store blocks, so it is used off the event loop."""
    if request.method != "POST":
        return await asyncio.to_thread(service.read, app, link_id)
    body = b""
    async for piece in pieces:
        body += piece
        if len(body) > MAX_PACKED_BYTES:
            break
    content_type = request.headers.get("content-type", "").split(";")[0]
    return await asyncio.to_thread(service.write, app, _bounded(body), content_type, client)


def _bounded(body: bytes) -> bytes | None:
    return body if len(body) <= MAX_PACKED_BYTES else None
