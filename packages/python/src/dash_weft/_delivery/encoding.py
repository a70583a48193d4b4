"""Content encodings: which a request accepts, and how to make them."""

import gzip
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
# Brotli's 10 and 11 save a further tenth, in 10 to 20 times as long.
_LEVELS = {"br": {"quick": 2, "best": 9}, "gzip": {"quick": 1, "best": 9}}


def choose_encoding(accept_encoding: str | None) -> Encoding | None:
    accepted = parse_accept_header(accept_encoding)
    return next((name for name in ENCODINGS if accepted.quality(name) > 0), None)


def compress(body: bytes, encoding: Encoding, effort: Effort = "quick") -> bytes:
    level = _LEVELS[encoding][effort]
    if encoding == "br":
        return bytes(brotli.compress(body, quality=level))
    return gzip.compress(body, level, mtime=0)


def decompress(body: bytes, encoding: Encoding) -> bytes:
    return bytes(brotli.decompress(body)) if encoding == "br" else gzip.decompress(body)
