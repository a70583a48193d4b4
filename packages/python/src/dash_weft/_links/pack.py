"""The compressed and the stored form of a link. docs/link-format.md defines them."""

import base64
import hashlib
import zlib

KEY = "_weft"
COMPRESSED = "1z."
STORED = "1s."
MAX_STATE_BYTES = 1_000_000
# What the largest state takes if it does not compress at all.
MAX_PACKED_BYTES = 1_400_000


class DamagedError(ValueError):
    pass


class TooLargeError(ValueError):
    def __init__(self) -> None:
        super().__init__(f"A link holds at most {MAX_STATE_BYTES:,} bytes of state.")


def compress(query: str) -> str:
    data = query.encode()
    if len(data) > MAX_STATE_BYTES:
        raise TooLargeError
    deflate = zlib.compressobj(9, wbits=-15)
    return COMPRESSED + _base64(deflate.compress(data) + deflate.flush())


def inflate(packed: str) -> str:
    """Stops at the limit, so a small link that inflates to a huge one costs no memory."""
    if len(packed) > MAX_PACKED_BYTES:
        raise TooLargeError
    if not packed.startswith(COMPRESSED):
        raise DamagedError(f"The state must begin with {COMPRESSED!r}, which names its format.")
    stream = zlib.decompressobj(wbits=-15)
    try:
        text = packed[len(COMPRESSED) :]
        data = base64.b64decode(text + "=" * (-len(text) % 4), altchars=b"-_", validate=True)
        inflated = stream.decompress(data, MAX_STATE_BYTES + 1)
    except (ValueError, zlib.error) as error:
        raise DamagedError(f"The state is damaged: {error}") from None
    if len(inflated) > MAX_STATE_BYTES:
        raise TooLargeError
    if not stream.eof or stream.unused_data:
        raise DamagedError("The state is cut short, or has more after its end.")
    return inflated.decode(errors="replace")


def id_of(query: str) -> str:
    """The hash is of the readable form, as each browser compresses in its own way."""
    return _base64(hashlib.sha256(query.encode()).digest()[:16])


def _base64(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode().rstrip("=")
