"""Serves a batch on Flask. Each call is a whole request to the app, in a thread if others run too."""

import contextvars
import io
import logging
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from queue import Queue
from typing import Any

from werkzeug.datastructures import EnvironHeaders, Headers
from werkzeug.debug.tbtools import DebugTraceback
from werkzeug.exceptions import HTTPException, InternalServerError
from werkzeug.wsgi import get_content_length, get_input_stream

from . import link_use
from .batch import MAX_RUNNING, Answer, Batch, Job, Service
from .reply import Reply
from .wire import MAX_BYTES, RefusalError, too_large

Environ = dict[str, Any]
#: What belongs to the batch's own request.
_NOT_PASSED_ON = (
    *("HTTP_ACCEPT_ENCODING", "HTTP_CONTENT_ENCODING", "HTTP_TRANSFER_ENCODING", "HTTP_COOKIE"),
    *("HTTP_CONTENT_TYPE", "HTTP_CONTENT_LENGTH", "werkzeug.request"),
    "werkzeug.debug.preserve_context",
)

logger = logging.getLogger("dash_weft")


def serve(service: Service, app: Any, environ: Environ, start_response: Any) -> Iterable[bytes]:
    asked = Headers(EnvironHeaders(environ))
    try:
        batch = Batch(service, asked, _read_body(environ), time.process_time)
    except RefusalError as refusal:
        start_response(f"{refusal.status} Refused", [("Content-Type", "text/plain")])
        return [str(refusal).encode()]
    reply = Reply(service, asked, batch)
    rounds = _run(batch, app, environ)
    # What stands outside the app may expect the reply to begin, and a lone call to run, right here.
    next(rounds)
    if reply.lacks_app_headers:
        batch.app_headers = _ask(app, {**environ, "REQUEST_METHOD": "OPTIONS"}, b"", "").headers
    headers, first = reply.begin()
    start_response("200 OK", headers.to_wsgi_list())

    def chunks() -> Iterator[bytes]:
        try:
            yield first
            for _ in rounds:
                yield reply.go_on()
        finally:
            rounds.close()

    return chunks()


def _read_body(environ: Environ) -> bytes:
    if (get_content_length(environ) or 0) > MAX_BYTES:
        raise too_large()
    stream, body = get_input_stream(environ), bytearray()
    try:
        while len(body) <= MAX_BYTES and (piece := stream.read(2**18)):
            body += piece
    except HTTPException as error:
        raise RefusalError(400, "The batch was cut short.") from error
    return bytes(body)


def _run(batch: Batch, app: Any, environ: Environ) -> Any:
    """Yields whenever there are frames to send, and at least once."""
    # Unlike SimpleQueue, it yields to gevent however early it was imported.
    ended: Queue[tuple[int, Answer]] = Queue()
    context = contextvars.copy_context()

    def work(job: Job) -> None:
        ended.put((job.index, context.copy().run(_ask, app, environ, job.body, job.cookie)))

    with ThreadPoolExecutor(MAX_RUNNING, "weft-call") as threads:
        while True:
            while batch.may_start and ended.empty():
                job = batch.start()
                if job and batch.is_last and not batch.has_frames:
                    work(job)
                elif job:
                    threads.submit(work, job)
            if batch.running and not batch.has_frames:
                batch.finish(*ended.get())
            while not ended.empty():
                batch.finish(*ended.get())
            yield
            if batch.is_over:
                return


def _ask(app: Any, outer: Environ, body: bytes, cookie: str) -> Answer:
    environ = {name: value for name, value in outer.items() if name not in _NOT_PASSED_ON}
    environ["CONTENT_TYPE"], environ["CONTENT_LENGTH"] = "application/json", str(len(body))
    environ["wsgi.input"], environ["weft.in_batch"] = io.BytesIO(body), True
    if cookie:
        environ["HTTP_COOKIE"] = cookie
    answer = Answer(500, Headers(), b"")
    chunks: list[bytes] = []

    def start_response(status: str, headers: list[tuple[str, str]], error: Any = None) -> Any:
        answer.status, answer.headers = int(status[:3]), Headers(headers)
        return chunks.append

    link = link_use.watch()
    try:
        result = app(environ, start_response)
        try:
            chunks.extend(result)
        finally:
            if hasattr(result, "close"):
                result.close()
    except BaseException as error:
        # In debug mode Flask leaves errors to a debugger outside it, which this call cannot reach.
        logger.exception("A callback failed")
        page = InternalServerError().get_body()
        if "werkzeug.debug.preserve_context" in outer:
            page = DebugTraceback(error).render_debugger_html(False, "", False)
        return Answer(500, Headers(), page.encode(errors="replace"))
    answer.body, answer.read_link = b"".join(chunks), link.was_read
    return answer
