"""Compressed copies of files: made once, off the request's path, and kept for all workers."""

import contextlib
import hashlib
import os
import tempfile
import threading
import time
import zlib
from collections import OrderedDict
from pathlib import Path

import brotli

from .encoding import Encoding, compress, decompress

MEMORY_BYTES = 32 * 2**20
DISK_BYTES = 256 * 2**20
#: A worker that has not finished a copy after this long has died.
ABANDONED_SECONDS = 120


class KeptCopies:
    """A copy is named by the hash of its content, so none can be out of date.

    Until the best copy is there, visitors get a quick one. With no folder that can be written,
    each worker makes its own and keeps it in memory.
    """

    def __init__(self, folder: Path | None = None) -> None:
        self._folder = folder
        #: Each with whether it is the best. The one used longest ago is first.
        self._memory: OrderedDict[str, tuple[bytes, bool]] = OrderedDict()
        self._in_work: set[str] = set()
        self._lock = threading.Lock()
        #: Slow compression takes one core of a worker at most.
        self._turn = threading.Lock()

    def get(self, body: bytes, encoding: Encoding) -> bytes:
        name = f"{hashlib.sha256(body).hexdigest()}.{encoding}"
        copy, is_best = self._memory.get(name, (None, False))
        if not is_best and (kept := self._read(name, body, encoding)):
            copy, is_best = kept, True
        copy = copy or compress(body, encoding)
        with self._lock:
            self._remember(name, copy, is_best)
            if is_best or name in self._in_work:
                return copy
            self._in_work.add(name)
        # Some hosts allow no threads. The quick copy then stays.
        with contextlib.suppress(RuntimeError):
            threading.Thread(target=self._improve, args=(name, body, encoding), daemon=True).start()
        return copy

    def _remember(self, name: str, copy: bytes, is_best: bool) -> None:
        if is_best or name not in self._memory:
            self._memory[name] = (copy, is_best)
        self._memory.move_to_end(name)
        while sum(len(one) for one, _ in self._memory.values()) > MEMORY_BYTES:
            self._memory.popitem(last=False)

    def _improve(self, name: str, body: bytes, encoding: Encoding) -> None:
        try:
            with self._turn:
                best = self._read(name, body, encoding) or self._make(name, body, encoding)
            if best:
                with self._lock:
                    self._remember(name, best, True)
        finally:
            self._in_work.discard(name)

    def _make(self, name: str, body: bytes, encoding: Encoding) -> bytes | None:
        """Gives nothing if another worker is at it. The partial file is the claim."""
        try:
            partial = self._private_folder() / f"{name}.part"
            partial.touch(0o600, exist_ok=False)
        except FileExistsError:
            with contextlib.suppress(OSError):
                if time.time() - partial.stat().st_mtime > ABANDONED_SECONDS:
                    partial.unlink()
            return None
        except OSError:
            return compress(body, encoding, "best")
        best = compress(body, encoding, "best")
        with contextlib.suppress(OSError):
            partial.write_bytes(best)
            partial.replace(partial.with_name(name))
            _prune(partial.parent)
        return best

    def _read(self, name: str, body: bytes, encoding: Encoding) -> bytes | None:
        """Browsers keep what they get for a year, so a copy is checked before it is first sent."""
        with contextlib.suppress(OSError, EOFError, zlib.error, brotli.error):
            copy = (self._private_folder() / name).read_bytes()
            if decompress(copy, encoding) == body:
                return copy
        return None

    def _private_folder(self) -> Path:
        """An app's assets may be behind a login, so no other user of the machine may read them."""
        user = os.getuid() if hasattr(os, "getuid") else None
        folder = self._folder or Path(tempfile.gettempdir(), f"dash-weft-files-{user or 0}")
        with contextlib.suppress(FileExistsError):
            folder.mkdir(0o700)
        status = folder.lstat()
        if user is not None and (status.st_uid != user or status.st_mode & 0o077):
            raise PermissionError(f"{folder} is not this user's alone.")
        return folder


def _prune(folder: Path) -> None:
    files = [(file.stat(), file) for file in folder.iterdir()]
    total = 0
    for status, file in sorted(files, key=lambda pair: -pair[0].st_mtime):
        total += status.st_size
        if total > DISK_BYTES:
            file.unlink()
