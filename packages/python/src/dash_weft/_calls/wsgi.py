"""Serves a batch on Flask. Each call is a whole request to the app, in this very thread."""

import contextvars
import io
import logging
import time
from collections.abc import Iterable
from typing import Any

from werkzeug.datastructures import EnvironHeaders, Headers
from werkzeug.debug.tbtools import DebugTraceback
from werkzeug.exceptions import HTTPException, InternalServerError
from werkzeug.http import HTTP_STATUS_CODES
from werkzeug.wsgi import get_content_length, get_input_stream

from .._delivery.adapters import passes_bytes
from . import link_use
from .batch import Answer, Batch
from .reply import add_cors, answer_batch, lacks_cors, refuse_batch
from .service import Service
from .wire import MAX_BYTES, RefusalError, text_only, too_large

Environ = dict[str, Any]
#: What belongs to the batch's own request.
_NOT_PASSED_ON = (
    *("HTTP_ACCEPT_ENCODING", "HTTP_CONTENT_ENCODING", "HTTP_TRANSFER_ENCODING", "HTTP_COOKIE"),
    *("HTTP_CONTENT_TYPE", "HTTP_CONTENT_LENGTH", "werkzeug.request"),
    "werkzeug.debug.preserve_context",
)

logger = logging.getLogger("dash_weft")


def serve(service: Service, app: Any, environ: Environ, start_response: Any) -> Iterable[bytes]:
    asked, batch = Headers(EnvironHeaders(environ)), None
    try:
        batch = Batch(service, asked, _read_body(environ))
    except RefusalError as refusal:
        reply = refuse_batch(refusal)
    else:
        while job := batch.next_job():
            context = contextvars.copy_context()
            batch.finish(job, context.run(_ask, app, environ, job.body, batch.visitor.app_cookies))
        reply = answer_batch(service, asked, batch)
    if lacks_cors(asked, batch):
        add_cors(reply, _ask(app, {**environ, "REQUEST_METHOD": "OPTIONS"}, b"", "").headers)
    status = f"{reply.status} {HTTP_STATUS_CODES.get(reply.status, 'Error')}"
    start_response(status, reply.headers.to_wsgi_list())
    return [reply.body]


def _read_body(environ: Environ) -> bytes:
    if not passes_bytes(environ):
        raise text_only()
    if (get_content_length(environ) or 0) > MAX_BYTES:
        raise too_large()
    stream, body = get_input_stream(environ), bytearray()
    try:
        while len(body) <= MAX_BYTES and (piece := stream.read(2**18)):
            body += piece
    except HTTPException as error:
        raise RefusalError(400, "The batch was cut short.") from error
    return bytes(body)


def _ask(app: Any, outer: Environ, body: bytes, cookie: str) -> Answer:
    environ = {name: value for name, value in outer.items() if name not in _NOT_PASSED_ON}
    environ["CONTENT_TYPE"], environ["CONTENT_LENGTH"] = "application/json", str(len(body))
    environ["wsgi.input"] = io.BytesIO(body)
    if cookie:
        environ["HTTP_COOKIE"] = cookie
    answer = Answer(500, Headers(), b"")
    chunks: list[bytes] = []

    def start_response(status: str, headers: list[tuple[str, str]], error: Any = None) -> Any:
        answer.status, answer.headers = int(status[:3]), Headers(headers)
        return chunks.append

    link, began = link_use.watch(), time.perf_counter()
    try:
        result = app(environ, start_response)
        try:
            chunks.extend(result)
        finally:
            if hasattr(result, "close"):
                result.close()
    except Exception as error:
        # In debug mode Flask leaves errors to a debugger outside it, which this call cannot reach.
        logger.exception("A callback failed")
        page = InternalServerError().get_body()
        if "werkzeug.debug.preserve_context" in outer:
            page = DebugTraceback(error).render_debugger_html(False, "", False)
        return Answer(500, Headers(), page.encode(errors="replace"))
    answer.body, answer.read_link = b"".join(chunks), link.was_read
    answer.seconds = time.perf_counter() - began
    return answer
