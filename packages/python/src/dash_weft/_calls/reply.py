"""The one plain HTTP reply to a batch."""

from urllib.parse import urlsplit

from werkzeug.datastructures import Headers

from .._delivery.encoding import MIN_BYTES, choose_encoding, compress
from .._delivery.middleware import Reply
from . import wire
from .batch import Batch
from .service import Service

#: These speak of one call's reply, and not of the batch's.
_OF_ONE_CALL = {
    *("content-type", "content-length", "content-encoding", "content-disposition", "etag"),
    *("transfer-encoding", "connection", "cache-control", "expires", "date", "location"),
    *("set-cookie", "server-timing", "www-authenticate"),
}


def answer_batch(service: Service, asked: Headers, batch: Batch) -> Reply:
    headers = _passed_on(batch.app_headers or Headers(), wire.MEDIA_TYPE)
    headers.setlist("Set-Cookie", batch.cookies)
    if batch.has_kept:
        batch.visitor.introduce(headers)
    body = wire.encode_reply(batch.frames)
    encoding = service.compress and choose_encoding(asked.get("Accept-Encoding"))
    if encoding and len(body) >= MIN_BYTES:
        headers["Content-Encoding"] = encoding
        body = compress(body, encoding)
    # A callback that fails alone shows in access logs, as on stock.
    status = batch.frames[0][0].get("status", 200) if batch.is_single else 200
    headers["Content-Length"] = str(len(body))
    return Reply(status if status >= 500 else 200, headers, body)


def refuse_batch(refusal: wire.RefusalError) -> Reply:
    return Reply(refusal.status, _passed_on(Headers(), "text/plain"), str(refusal).encode())


def lacks_cors(asked: Headers, batch: Batch | None) -> bool:
    """A page on another origin can read no reply without the app's CORS headers. Those come with
    a call's reply, so the app must be asked for them if no call has run."""
    is_foreign = urlsplit(asked.get("Origin", "")).netloc not in ("", asked.get("Host"))
    return is_foreign and (batch is None or batch.app_headers is None)


def add_cors(reply: Reply, preflight: Headers) -> None:
    reply.headers.extend(p for p in preflight if p[0].lower().startswith("access-control-"))


def _passed_on(given: Headers, content_type: str) -> Headers:
    headers = Headers([pair for pair in given if pair[0].lower() not in _OF_ONE_CALL])
    headers["Content-Type"] = content_type
    headers["Cache-Control"] = "no-store"
    headers["X-Content-Type-Options"] = "nosniff"
    return headers
