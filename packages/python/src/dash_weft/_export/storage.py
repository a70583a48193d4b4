"""Stores each large part of the results once, and spreads them over files that load as needed.

packages/export/src/results/stored-results.ts reads the files.
"""

import hashlib
import json
import math
from collections import Counter
from collections.abc import Iterable
from typing import Any

#: A part is named between two of these. JSON cannot hold the character.
MARK = "\x01"
#: Shorter JSON stays where it is.
SMALLEST_PART = 160
FILE_BYTES = 64_000
_DEEPEST = 60

to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def name_of(text: str) -> str:
    return hashlib.blake2b(text.encode(), digest_size=16).hexdigest()


class Splitter:
    """Cuts values into parts that are named by their content. It gives each part only once."""

    def __init__(self) -> None:
        self._known: set[str] = set()
        self._new: dict[str, str] = {}

    def add(self, value: Any) -> str:
        """Gives the name of the whole value."""
        return self._add(value, to_json(value), 0)

    def take_new_parts(self) -> dict[str, str]:
        new, self._new = self._new, {}
        return new

    def _add(self, value: Any, text: str, depth: int) -> str:
        name = name_of(text)
        if name in self._known:
            return name
        self._known.add(name)
        if isinstance(value, dict) and depth < _DEEPEST:
            members = (f"{to_json(key)}:{self._text(item, depth)}" for key, item in value.items())
            text = f"{{{','.join(members)}}}"
        # A list of numbers or of short words has no part to share.
        elif isinstance(value, list) and depth < _DEEPEST and len(text) > 32 * len(value):
            text = f"[{','.join(self._text(item, depth) for item in value)}]"
        self._new[name] = text
        return name

    def _text(self, value: Any, depth: int) -> str:
        text = to_json(value)
        return (
            text if len(text) < SMALLEST_PART else MARK + self._add(value, text, depth + 1) + MARK
        )


def expand(parts: dict[str, str], name: str) -> str:
    pieces = parts[name].split(MARK)
    pieces[1::2] = [expand(parts, inner) for inner in pieces[1::2]]
    return "".join(pieces)


class Storage:
    """The files of results. A part that is used once is put back in its place."""

    def __init__(self, parts: dict[str, str], roots: Iterable[str]) -> None:
        """`roots` has the name of each result as often as it will be stored."""
        self._parts = parts
        self._uses: Counter[str] = Counter()
        self._places: dict[str, str] = {}
        self._shared: list[list[str]] = [[]]
        self._last_size = 0
        self._files: dict[str, list[str]] = {}
        #: The bytes of all that has been stored so far.
        self.size = 0
        pending = list(roots)
        while pending:
            name = pending.pop()
            self._uses[name] += 1
            if self._uses[name] == 1:
                pending += parts[name].split(MARK)[1::2]

    def add_callback(self, index: int, results: dict[str, str]) -> int:
        """Gives the number of files. The start of a key says which of them has it."""
        lines = {key: self._line(key, self._text(name)) for key, name in sorted(results.items())}
        count = max(1, min(math.ceil(sum(map(len, lines.values())) / FILE_BYTES), len(lines)))
        files: list[list[str]] = [[] for _ in range(count)]
        for key, line in lines.items():
            files[int(key[:6], 16) % count].append(line)
        self._files.update({f"callback-{index}-{i}": file for i, file in enumerate(files)})
        return count

    def store_value(self, name: str) -> str:
        """Gives JSON that may name shared parts, for `set_start`."""
        return self._text(name)

    def set_start(self, members: dict[str, str]) -> None:
        text = ",".join(f"{to_json(name)}:{value}" for name, value in members.items())
        self._files["start"] = [self._line("start", f"{{{text}}}")]

    def files(self) -> dict[str, str]:
        shared = {f"shared-{i}": lines for i, lines in enumerate(self._shared) if lines}
        return {name: "\n".join(lines) for name, lines in {**self._files, **shared}.items()}

    def _line(self, name: str, text: str) -> str:
        self.size += len(name) + len(text) + 2
        return f"{name} {text}"

    def _text(self, name: str) -> str:
        if name not in self._places:
            pieces = self._parts[name].split(MARK)
            pieces[1::2] = [self._text(inner) for inner in pieces[1::2]]
            text = "".join(pieces)
            if self._uses[name] == 1 or (len(text) < SMALLEST_PART and MARK not in text):
                return text
            self._places[name] = self._share(text)
        return MARK + self._places[name] + MARK

    def _share(self, text: str) -> str:
        if self._last_size and self._last_size + len(text) > FILE_BYTES:
            self._shared.append([])
            self._last_size = 0
        place = f"{len(self._shared) - 1}.{len(self._shared[-1])}"
        self._shared[-1].append(self._line(place, text))
        self._last_size += len(text)
        return place
