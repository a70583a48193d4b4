"""Serves a batch on FastAPI and Quart. Each call is a whole request to the app, in its own task."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

from werkzeug.datastructures import Headers

from . import link_use
from .batch import Answer, Batch, Job, Service
from .reply import Reply
from .wire import LARGE, MAX_BYTES, RefusalError, too_large

T = TypeVar("T")
Scope = dict[str, Any]
_NOT_PASSED_ON = {
    *(b"accept-encoding", b"content-encoding", b"transfer-encoding", b"cookie"),
    *(b"content-type", b"content-length"),
}
#: Dash runs a plain function on the event loop, where a slow one stops all else. So a call gets this
#: many turns of the loop to itself, in which a quick one ends and is sent before the next begins.
_HEAD_START = 20

logger = logging.getLogger("dash_weft")


async def serve(service: Service, app: Any, scope: Scope, receive: Any, send: Any) -> None:
    asked, clock = _decode(scope["headers"]), _BusyClock()
    try:
        body = await _read_body(asked, receive)
        batch = await _off_loop(len(body) > LARGE, Batch, service, asked, body, clock)
    except RefusalError as refusal:
        await _begin(send, refusal.status, Headers({"Content-Type": "text/plain"}))
        await send({"type": "http.response.body", "body": str(refusal).encode()})
        return
    reply = Reply(service, asked, batch)
    # A session that is kept outside the app is written as the reply begins, so that has to wait.
    may_stream = "session" not in scope
    tasks: dict[asyncio.Task[Answer], Job] = {}

    async def send_frames() -> None:
        if reply.lacks_app_headers:
            batch.app_headers = (await _ask(app, {**scope, "method": "OPTIONS"}, b"", "")).headers
        if reply.has_begun:
            chunk = reply.go_on()
        else:
            headers, chunk = reply.begin()
            await _begin(send, 200, headers)
        await send({"type": "http.response.body", "body": chunk, "more_body": not batch.is_over})

    try:
        while True:
            if not batch.may_start and tasks:
                await clock.idle_until(asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED))
            elif batch.may_start and (job := await _off_loop(batch.uses_cache, batch.start)):
                task = asyncio.create_task(_ask(app, scope, job.body, job.cookie))
                tasks[task] = job
                for _ in range(_HEAD_START):
                    if not task.done():
                        await asyncio.sleep(0)
            for task in [task for task in tasks if task.done()]:
                answer = task.result()
                is_slow = batch.uses_cache or len(answer.body) >= LARGE
                await _off_loop(is_slow, batch.finish, tasks.pop(task).index, answer)
            if batch.is_over or (may_stream and batch.has_frames):
                await send_frames()
            if batch.is_over:
                return
    finally:
        for task in tasks:
            task.cancel()


class _BusyClock:
    """Counts the time in which a call blocks the loop, with or without the CPU, but not its awaits."""

    def __init__(self) -> None:
        self._idle = 0.0

    def __call__(self) -> float:
        return time.perf_counter() - self._idle

    async def idle_until(self, event: Awaitable[Any]) -> None:
        began, used = time.perf_counter(), time.process_time()
        await event
        self._idle += max(0, time.perf_counter() - began - (time.process_time() - used))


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


async def _begin(send: Any, status: int, headers: Headers) -> None:
    raw = [(name.lower().encode("latin-1"), value.encode("latin-1")) for name, value in headers]
    await send({"type": "http.response.start", "status": status, "headers": raw})


def _decode(raw: Any) -> Headers:
    return Headers([(name.decode("latin-1"), value.decode("latin-1")) for name, value in raw])


async def _ask(app: Any, outer: Scope, body: bytes, cookie: str) -> Answer:
    headers = [pair for pair in outer["headers"] if pair[0].lower() not in _NOT_PASSED_ON]
    headers += [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(body))]
    if cookie:
        headers.append((b"cookie", cookie.encode("latin-1")))
    scope = {**outer, "headers": headers, "state": dict(outer.get("state") or {}), "extensions": {}}
    scope["weft.in_batch"] = True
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
            answer.status, answer.headers = message["status"], _decode(message.get("headers", []))
        elif message["type"] == "http.response.body":
            chunks.append(message.get("body", b""))
            if not message.get("more_body"):
                answered.set()

    link = link_use.watch()
    try:
        await app(scope, receive, send)
    except Exception:
        # Starlette raises again once it has sent its page for an error.
        logger.exception("A callback failed")
        if not answered.is_set():
            return Answer(500, Headers(), b"Internal Server Error")
    answer.body, answer.read_link = b"".join(chunks), link.was_read
    return answer
