"""The format of a batch and of its reply. core/src/transport/fast/wire.ts is the other end.

A batch is one line of JSON and then its large values, perhaps all gzipped. The reply is one line of
JSON with a frame for each call that was dealt with, and then the bodies of their replies.
"""

import base64
import hashlib
import json
import zlib
from dataclasses import dataclass
from typing import Any

#: No form can send this type, so another site cannot post a batch without the server's consent.
MEDIA_TYPE = "application/x-weft-calls"
#: A page and a server of different versions refuse each other, and calls then go as plain requests.
VERSION = 2
MAX_CALLS = 256
MAX_BYTES = 64 * 2**20
#: The first line is parsed before any guard has seen the request, which the values are not.
MAX_LINE_BYTES = 8 * 2**20
#: A smaller value is cheaper to send than to keep.
LARGE = 10_000

#: A value in this batch, by position; a path in something that the server keeps; or one not given.
Reference = int | list[Any] | None
#: What is said of one call, and the body of its reply.
Frame = tuple[dict[str, Any], bytes]


class RefusalError(Exception):
    """The request is not a batch within the limits, and none of it is run."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


@dataclass
class Call:
    payload: dict[str, Any]
    #: By position among `arguments`, the values that are not in the payload.
    references: dict[int, Reference]
    #: The page may name values of the reply later.
    keep: bool
    #: The piece that the reply is likely to start with.
    first_piece: int
    #: If there are any, this is a guess at the call that will follow these earlier ones.
    after: list[int]
    #: It runs even if those write none of its Inputs.
    due: bool
    #: It is an initial call, whose triggers give way to a write.
    yields: bool


@dataclass
class Request:
    calls: list[Call]
    values: list[bytes]
    #: By position, the values that are edits: of which kept text, and how much of each end stays.
    bases: dict[int, tuple[str, int, int]]
    #: The name and size of each piece of an earlier reply that the page holds.
    pieces: list[tuple[str, int]]
    #: The key that the page proposes for a browser that has none.
    visitor: str


def arguments(items: list[Any]) -> list[dict[str, Any]]:
    """Inputs or State, with the lists that patterns make spread out."""
    return [one for item in items for one in (item if isinstance(item, list) else [item])]


def all_arguments(payload: dict[str, Any]) -> list[dict[str, Any]]:
    return arguments([*payload["inputs"], *(payload.get("state") or [])])


def name_of(content: bytes | memoryview) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()[:18]).decode()


def too_large() -> RefusalError:
    return RefusalError(413, f"A batch of calls may hold {MAX_BYTES:,} bytes, and this has more.")


def text_only() -> RefusalError:
    return RefusalError(415, "A batch is binary, and this server may take bodies for text.")


def parse(body: bytes) -> Request:
    try:
        line, _, rest = _inflated(body).partition(b"\n")
        if len(line) > MAX_LINE_BYTES:
            raise RefusalError(413, f"A batch may hold {MAX_LINE_BYTES:,} bytes of small values.")
        head = json.loads(line)
        if "version" not in head or head["version"] != VERSION:
            raise RefusalError(400, "This batch is from another version of Weft.")
        if len(head["batch"]) > MAX_CALLS:
            count = len(head["batch"])
            raise RefusalError(413, f"A batch may hold {MAX_CALLS} calls, and this has {count}.")
        values, at = [], 0
        for size in head.get("sizes", []):
            _expect(isinstance(size, int) and 0 <= size <= len(rest) - at, "the size of a value")
            values.append(rest[at : at + size])
            at += size
        return Request(
            [_call(call, index, len(values)) for index, call in enumerate(head["batch"])],
            values,
            {i: _base(*base) for i, base in enumerate(head.get("bases", [])) if base},
            [(str(name), int(size)) for name, size in head.get("pieces", [])],
            str(head.get("visitor", "")),
        )
    except (ValueError, TypeError, LookupError, ArithmeticError, RecursionError, zlib.error) as e:
        raise RefusalError(400, f"This is not a batch of calls: {e!r}") from None


def _inflated(body: bytes) -> bytes:
    if body.startswith(b"\x1f\x8b"):
        inflater = zlib.decompressobj(31)
        body = inflater.decompress(body, MAX_BYTES + 1)
        _expect(inflater.eof or len(body) > MAX_BYTES, "the end of the gzip data")
    if len(body) > MAX_BYTES:
        raise too_large()
    return body


def _call(source: Any, index: int, value_count: int) -> Call:
    payload = source["payload"]
    given = all_arguments(payload) if isinstance(payload["inputs"], list) else None
    _expect(given is not None and all(map(_is_argument, given)), "an Input or a State")
    references = dict(source.get("references", []))
    for slot, reference in references.items():
        _expect(isinstance(slot, int) and 0 <= slot < len(given or []), "the place of a value")
        is_given = isinstance(reference, int) and 0 <= reference < value_count
        is_named = isinstance(reference, list) and isinstance(reference[0], str)
        _expect(is_given or is_named or reference is None, "a reference")
    after = list(source.get("after", []))
    _expect(all(isinstance(i, int) and 0 <= i < index for i in after), "the order of the calls")
    changed = payload["changedPropIds"]
    _expect(isinstance(changed, list) and all(isinstance(c, str) for c in changed), "a trigger")
    keep, due, yields = (bool(source.get(name)) for name in ("keep", "due", "yields"))
    return Call(payload, references, keep, int(source.get("firstPiece", -1)), after, due, yields)


def _base(name: Any, start: Any, end: Any) -> tuple[str, int, int]:
    _expect(min(start, end) >= 0, "an edit")
    return str(name), int(start), int(end)


def _is_argument(item: Any) -> bool:
    return isinstance(item, dict) and "id" in item and isinstance(item.get("property"), str)


def _expect(holds: bool, what: str) -> None:
    if not holds:
        raise ValueError(f"{what} is wrong")


def dumps(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def encode_reply(frames: list[Frame]) -> bytes:
    heads = [{**head, "size": len(body)} for head, body in frames]
    line = dumps({"version": VERSION, "frames": heads})
    return b"".join([line, b"\n", *(body for _, body in frames)])
