"""Serves a batch on FastAPI and Quart. Each call is a whole request to the app."""

import asyncio
import logging
import time
from collections.abc import Callable
from typing import Any, TypeVar

from werkzeug.datastructures import Headers

from .._delivery.adapters import passes_bytes
from .._delivery.headers import from_asgi, to_asgi
from . import link_use
from .batch import Answer, Batch
from .reply import add_cors, answer_batch, lacks_cors, refuse_batch
from .service import Service
from .wire import LARGE, MAX_BYTES, RefusalError, text_only, too_large

T = TypeVar("T")
Scope = dict[str, Any]
_NOT_PASSED_ON = {
    *(b"accept-encoding", b"content-encoding", b"transfer-encoding", b"cookie"),
    *(b"content-type", b"content-length"),
}

logger = logging.getLogger("dash_weft")


async def serve(service: Service, app: Any, scope: Scope, receive: Any, send: Any) -> None:
    asked, batch = from_asgi(scope["headers"]), None
    try:
        if not passes_bytes(scope):
            raise text_only()
        body = await _read_body(asked, receive)
        # A session that is kept outside the app would take in what a guess wrote to it.
        may_guess = "session" not in scope
        batch = await _off_loop(len(body) > LARGE, Batch, service, asked, body, may_guess)
    except RefusalError as refusal:
        reply = refuse_batch(refusal)
    else:
        await _run(batch, app, scope)
        is_large = sum(len(body) for _, body in batch.frames) >= LARGE
        reply = await _off_loop(is_large, answer_batch, service, asked, batch)
    if lacks_cors(asked, batch):
        add_cors(reply, (await _ask(app, {**scope, "method": "OPTIONS"}, b"", "")).headers)
    start = {"status": reply.status, "headers": to_asgi(reply.headers)}
    await send({"type": "http.response.start", **start})
    await send({"type": "http.response.body", "body": reply.body})


async def _run(batch: Batch, app: Any, scope: Scope) -> None:
    while job := await _off_loop(batch.uses_cache, batch.next_job):
        # A task has its own context variables, as a request does.
        answer = await asyncio.create_task(_ask(app, scope, job.body, batch.visitor.app_cookies))
        await _off_loop(batch.uses_cache or len(answer.body) >= LARGE, batch.finish, job, answer)


async def _off_loop(is_slow: bool, function: Callable[..., T], *args: Any) -> T:
    return await asyncio.to_thread(function, *args) if is_slow else function(*args)


async def _read_body(asked: Headers, receive: Any) -> bytes:
    if asked.get("Content-Length", 0, type=int) > MAX_BYTES:
        raise too_large()
    body = bytearray()
    while len(body) <= MAX_BYTES:
        message = await receive()
        if message["type"] != "http.request":
            raise RefusalError(400, "The batch was cut short.")
        body += message.get("body", b"")
        if not message.get("more_body"):
            break
    return bytes(body)


async def _ask(app: Any, outer: Scope, body: bytes, cookie: str) -> Answer:
    headers = [pair for pair in outer["headers"] if pair[0].lower() not in _NOT_PASSED_ON]
    headers += [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(body))]
    if cookie:
        headers.append((b"cookie", cookie.encode("latin-1")))
    scope = {**outer, "headers": headers, "state": dict(outer.get("state") or {}), "extensions": {}}
    unread = [{"type": "http.request", "body": body}]
    answer = Answer(500, Headers(), b"")
    chunks: list[bytes] = []
    answered = asyncio.Event()

    async def receive() -> dict[str, Any]:
        if unread:
            return unread.pop()
        await answered.wait()
        return {"type": "http.disconnect"}

    async def send(message: dict[str, Any]) -> None:
        if message["type"] == "http.response.start":
            answer.status, answer.headers = message["status"], from_asgi(message.get("headers", []))
        elif message["type"] == "http.response.body":
            chunks.append(message.get("body", b""))
            if not message.get("more_body"):
                answered.set()

    link, began = link_use.watch(), time.perf_counter()
    try:
        await app(scope, receive, send)
    except Exception:
        # Starlette raises again once it has sent its page for an error.
        logger.exception("A callback failed")
        if not answered.is_set():
            return Answer(500, Headers(), b"Internal Server Error")
    answer.body, answer.read_link = b"".join(chunks), link.was_read
    answer.seconds = time.perf_counter() - began
    return answer
