"""Content encodings: which a request accepts, and how to make them."""

import gzip
import time
import zlib
from typing import Literal

import brotli
from werkzeug.http import parse_accept_header

Encoding = Literal["br", "gzip"]
#: `quick` is for a reply that someone waits for. `best` can take seconds.
Effort = Literal["quick", "best"]

#: Best first. Browsers offer Brotli only over HTTPS, and to localhost.
ENCODINGS: tuple[Encoding, ...] = ("br", "gzip")
#: A smaller body fits one packet anyway.
MIN_BYTES = 1000
#: Other work gets a turn after each slice. Under gevent, nothing else would give it one.
_SLICE_BYTES = 2**16
# Brotli's 10 and 11 save a further tenth, in 10 to 20 times as long.
_LEVELS = {"br": {"quick": 2, "best": 9}, "gzip": {"quick": 1, "best": 9}}
#: From this size, Brotli's level 1 makes data as small as level 2 does, in half the time.
_LARGE_BYTES = 2**19


def choose_encoding(accept_encoding: str | None) -> Encoding | None:
    accepted = parse_accept_header(accept_encoding)
    return next((name for name in ENCODINGS if accepted.quality(name) > 0), None)


def compress(body: bytes, encoding: Encoding, effort: Effort = "quick") -> bytes:
    level = 1 if effort == "quick" and len(body) >= _LARGE_BYTES else _LEVELS[encoding][effort]
    if encoding == "br":
        br = brotli.Compressor(quality=level)
        feed, finish = br.process, br.finish
    else:
        gz = zlib.compressobj(level, wbits=31)
        feed, finish = gz.compress, gz.flush
    parts = []
    for start in range(0, len(body), _SLICE_BYTES):
        if start:
            time.sleep(0)
        parts.append(feed(body[start : start + _SLICE_BYTES]))
    return b"".join([*parts, finish()])


def decompress(body: bytes, encoding: Encoding) -> bytes:
    return bytes(brotli.decompress(body)) if encoding == "br" else gzip.decompress(body)
