"""Compressed copies of the files of packages: made once, off the request's path, for all workers."""

import contextlib
import functools
import threading
import time
import zlib
from collections import OrderedDict
from dataclasses import dataclass

import brotli

from .._background import Background
from .._cache.cache import Cache
from .._cache.disk import DiskCache, temporary_folder
from .encoding import Encoding, compress, decompress

MEMORY_BYTES = 32 * 2**20
DISK_BYTES = 64 * 2**20
DISK_SECONDS = 30 * 24 * 3600
#: A worker that has not finished a copy within about this long has died.
CLAIM_SECONDS = 60

#: The hash of a file's content, so that no copy can be out of date, and an encoding.
Name = tuple[str, Encoding]


@dataclass
class Copy:
    body: bytes
    is_best: bool


class KeptCopies:
    """Until the best copy is there, visitors get a quick one.

    With no folder that can be written, each worker makes its own and keeps it in memory.
    """

    def __init__(self) -> None:
        #: The one used longest ago is first.
        self._memory: OrderedDict[Name, Copy] = OrderedDict()
        self._lock = threading.Lock()
        self._background = Background(self._improve_all)

    @functools.cached_property
    def _disk(self) -> Cache:
        return DiskCache(temporary_folder("weft-files"), DISK_BYTES, DISK_SECONDS)

    def get(self, digest: str, body: bytes, encoding: Encoding) -> bytes:
        name = digest, encoding
        copy = self._memory.get(name)
        if not (copy and copy.is_best):
            copy = self._read(name, body) or copy or Copy(compress(body, encoding), False)
        self._remember(name, copy)
        if not copy.is_best:
            self._background.wake()
        return copy.body

    def _remember(self, name: Name, copy: Copy) -> None:
        with self._lock:
            if copy.is_best or name not in self._memory:
                self._memory[name] = copy
            self._memory.move_to_end(name)
            while sum(len(one.body) for one in self._memory.values()) > MEMORY_BYTES:
                self._memory.popitem(last=False)

    def _improve_all(self) -> None:
        """It works from the quick copies, so only one file at a time is whole in memory."""
        with self._lock:
            names = [name for name, copy in self._memory.items() if not copy.is_best]
        for name in names:
            quick = self._memory.get(name)
            if quick and not quick.is_best and self._claim(name):
                best = compress(decompress(quick.body, name[1]), name[1], "best")
                with contextlib.suppress(OSError):
                    self._disk.put(str(name), best)
                self._remember(name, Copy(best, True))

    def _claim(self, name: Name) -> bool:
        """Gives False if another worker is at it. A later request then finds its copy."""
        claim = f"claim {name} {time.time() // CLAIM_SECONDS}"
        with contextlib.suppress(OSError):
            if self._disk.get(claim) is not None or self._disk.get(str(name)) is not None:
                return False
            self._disk.put(claim, b"")
        return True

    def _read(self, name: Name, body: bytes) -> Copy | None:
        """Browsers keep what they get for a year, so a copy is checked before it is first sent."""
        with contextlib.suppress(OSError, EOFError, zlib.error, brotli.error):
            kept = self._disk.get(str(name))
            if kept and decompress(kept, name[1]) == body:
                return Copy(kept, True)
        return None
