"""The large values of one batch, whether they came whole, as edits or by name."""

import functools

from . import browser_json
from .values import Values
from .visitor import Visitor
from .wire import Call, Reference, Request, dumps

#: The values of earlier calls are dropped once they have this many bytes.
_HELD_BYTES = 4 * 2**20


class Given:
    def __init__(self, request: Request, values: Values | None, visitor: Visitor) -> None:
        self._request, self._values, self._visitor = request, values, visitor
        self._found: dict[bytes, bytes | None] = {}
        self._kept: set[int] = set()
        # Several values may lie in one reply or layout.
        self._parse = functools.lru_cache(1)(browser_json.loads)

    def find(self, reference: Reference) -> bytes | None:
        key = dumps(reference)
        if key not in self._found:
            # A few bytes can name many, so the memory needs a bound of its own.
            if sum(len(text or b"") for text in self._found.values()) > _HELD_BYTES:
                self._found.clear()
            self._found[key] = self._look_up(reference)
        return self._found[key]

    def keep(self, call: Call) -> dict[int, str]:
        """Keeps the values that came with a call, and gives their names by position."""
        names = {}
        for position in call.references.values():
            if isinstance(position, int) and position not in self._kept and self._values:
                self._kept.add(position)
                text = self.find(position)
                if text and (name := self._values.keep(self._visitor, text)):
                    names[position] = name
        return names

    def _look_up(self, reference: Reference) -> bytes | None:
        if not isinstance(reference, int):
            if not reference or not self._values:
                return None
            return self._values.find(self._visitor, reference[0], reference[1:], self._parse)
        text = self._request.values[reference]
        if reference not in self._request.bases:
            return text
        name, start, end = self._request.bases[reference]
        base = self._look_up([name])
        if base is None or start + end > len(base):
            return None
        return b"".join([base[:start], text, base[len(base) - end :]])
