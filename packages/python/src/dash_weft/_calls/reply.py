"""The HTTP reply to a batch: its headers, and its frames as they become ready."""

import zlib
from collections.abc import Callable
from urllib.parse import urlsplit

import brotli
from werkzeug.datastructures import Headers

from .._delivery.encoding import MIN_BYTES, Encoding, choose_encoding
from .batch import Batch, Service
from .wire import MEDIA_TYPE

#: These speak of one call's reply, and not of the batch's.
_OF_ONE_CALL = {
    *("content-type", "content-length", "content-encoding", "content-disposition", "etag"),
    *("transfer-encoding", "connection", "cache-control", "expires", "date", "location"),
    *("set-cookie", "server-timing", "www-authenticate"),
}


class Reply:
    def __init__(self, service: Service, asked: Headers, batch: Batch) -> None:
        self._service, self._asked, self._batch = service, asked, batch
        self._encode: Callable[[bytes, bool], bytes] | None = None
        self.has_begun = False

    @property
    def lacks_app_headers(self) -> bool:
        """No call has run, and a page on another origin can read nothing without the app's word."""
        origin = urlsplit(self._asked.get("Origin", "")).netloc
        is_foreign = origin not in ("", self._asked.get("Host"))
        return is_foreign and not self.has_begun and self._batch.app_headers is None

    def begin(self) -> tuple[Headers, bytes]:
        batch, self.has_begun = self._batch, True
        given = batch.app_headers or Headers()
        headers = Headers([pair for pair in given if pair[0].lower() not in _OF_ONE_CALL])
        headers["Content-Type"] = MEDIA_TYPE
        headers["Cache-Control"] = "private, no-cache, no-transform"
        headers["X-Content-Type-Options"] = "nosniff"
        headers["X-Accel-Buffering"] = "no"
        for line in batch.take_early_cookies():
            headers.add("Set-Cookie", line)
        batch.visitor.introduce(headers)
        chunk = batch.take_frames()
        encoding = self._service.compress and choose_encoding(self._asked.get("Accept-Encoding"))
        if encoding and (len(chunk) >= MIN_BYTES or not batch.is_over):
            headers["Content-Encoding"] = encoding
            self._encode = _encoder(encoding)
            chunk = self._encode(chunk, batch.is_over)
        if batch.is_over:
            headers["Content-Length"] = str(len(chunk))
        return headers, chunk

    def go_on(self) -> bytes:
        chunk = self._batch.take_frames()
        return self._encode(chunk, self._batch.is_over) if self._encode else chunk


def _encoder(encoding: Encoding) -> Callable[[bytes, bool], bytes]:
    """Each chunk that it gives can be read without the next."""
    if encoding == "br":
        br = brotli.Compressor(quality=1, lgwin=18)
        return lambda chunk, last: bytes(br.process(chunk) + (br.finish() if last else br.flush()))
    gz = zlib.compressobj(1, wbits=31)
    return lambda chunk, last: (
        gz.compress(chunk) + gz.flush(zlib.Z_FINISH if last else zlib.Z_SYNC_FLUSH)
    )
