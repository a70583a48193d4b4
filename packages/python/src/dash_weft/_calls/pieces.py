"""Cuts a large reply into pieces, and leaves out those that the page holds.

The cuts follow the content, so an edit changes only the pieces that it touches,
whatever the JSON means. The page says what it holds, so the server remembers nothing.
"""

import hashlib
import re

from .wire import name_of

#: The search for a cut is most of the cost, and it skips the first MIN_SIZE bytes of each piece.
MIN_SIZE, MAX_SIZE = 2**14, 2**16
_STEP = 2**11
_WINDOW = 32
# Each byte of a product depends on the bytes just before it, which makes a rolling hash at C's speed.
_FACTOR = int.from_bytes(hashlib.sha256(b"weft").digest(), "little") | 1
#: One place in 4,096 is a cut.
_CUT = re.compile(rb"W[@-O]")

#: The position of a piece that the page has, or the name and size of one that comes now.
Part = int | tuple[str, int]


class Pieces:
    """What the page holds while it reads one reply to a batch. Both ends add to it alike."""

    def __init__(self, held: list[tuple[str, int]]) -> None:
        self._held = list(held)
        self._positions = {name: at for at, (name, _) in enumerate(held)}

    def shorten(self, body: bytes, expected: int) -> tuple[list[Part], bytes]:
        """Gives the parts of `body`, and the bytes of those that are new."""
        view, start = memoryview(body), 0
        parts: list[Part] = []
        new: list[memoryview] = []
        while start < len(body):
            # Pieces mostly come in their old order, and a hash is cheaper than a search for a cut.
            if not self._is_next(view[start:], expected):
                piece = view[start : _next_cut(view, start)]
                name = _name(piece)
                if name not in self._positions:
                    self._positions[name] = len(self._held)
                    self._held.append((name, len(piece)))
                    parts.append(self._held[-1])
                    new.append(piece)
                    start += len(piece)
                    expected = -1
                    continue
                expected = self._positions[name]
                self._held[expected] = (name, len(piece))
            parts.append(expected)
            start += self._held[expected][1]
            expected += 1
        return parts, body if len(new) == len(parts) else b"".join(new)

    def _is_next(self, rest: memoryview, position: int) -> bool:
        if not 0 <= position < len(self._held):
            return False
        name, size = self._held[position]
        return MIN_SIZE <= size <= min(len(rest), MAX_SIZE) and _name(rest[:size]) == name


def _next_cut(view: memoryview, start: int) -> int:
    end = min(start + MAX_SIZE, len(view))
    for at in range(start + MIN_SIZE, end, _STEP):
        stretch = view[at - 2 * _WINDOW : min(at + _STEP + 1, end)]
        product = int.from_bytes(stretch, "little") * _FACTOR
        hashes = product.to_bytes(len(stretch) + _WINDOW, "little")
        if cut := _CUT.search(hashes, 2 * _WINDOW, len(stretch)):
            return at - 2 * _WINDOW + cut.start()
    return end


def _name(piece: memoryview) -> str:
    """96 bits. The page sends one for each piece, with each call."""
    return name_of(piece)[:16]
