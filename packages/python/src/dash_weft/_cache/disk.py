"""A cache in a folder, for the workers of one machine."""

import contextlib
import hashlib
import os
import shutil
import stat
import tempfile
import time
import zlib
from collections.abc import Iterator
from pathlib import Path

from .cache import LIFETIME_SECONDS, MAX_VALUE_BYTES

#: The cache takes at most this share of the disk's free space, whatever its quota.
SHARE_OF_FREE_SPACE = 1 / 4
_BLOCK = 4096


def temporary_folder(name: str, owner: str = "") -> Path:
    """A place among the temporary files that is the same for all workers of one user and `owner`."""
    mark = hashlib.sha256(os.fsencode(f"{_user()} {owner}")).hexdigest()[:16]
    return Path(os.environ.get("TMPDIR") or _temporary_folder()) / f"{name}-{mark}"


def _temporary_folder() -> str:
    with contextlib.suppress(OSError):
        return tempfile.gettempdir()
    return "/tmp"


def _user() -> int | None:
    return os.geteuid() if hasattr(os, "geteuid") else None


class DiskCache:
    """A file for each value, whose time says when it was last used.

    Workers add a byte to one file for each block that they write, which takes no lock. When that
    nears a quarter of the quota, one of them clears a quarter.
    """

    SWEEP_EVERY_SECONDS = 60

    def __init__(self, folder: Path, quota: int, lifetime: float = LIFETIME_SECONDS) -> None:
        self._folder, self._quota, self._lifetime = folder, quota, lifetime
        self._swept = 0.0

    def get(self, key: str) -> bytes | None:
        path = self._path(key)
        try:
            self._check_private()
            if time.time() - path.stat().st_mtime > self._lifetime:
                return None
            with path.open("rb", buffering=0) as file:
                check, value = file.read(4), file.read()
            if check != _checksum(value):
                path.unlink()
                return None
            os.utime(path)
        except FileNotFoundError:
            return None
        return value

    def put(self, key: str, value: bytes) -> bool:
        self._folder.mkdir(0o700, parents=True, exist_ok=True)
        # The folder may be wiped meanwhile, which only loses the value.
        with contextlib.suppress(FileNotFoundError):
            self._check_private()
            with contextlib.suppress(FileNotFoundError):
                os.utime(self._path(key))
                return True
            free = shutil.disk_usage(self._folder).free
            quota = min(self._quota, int(free * SHARE_OF_FREE_SPACE))
            fits = len(value) <= min(MAX_VALUE_BYTES, quota // 4 - _BLOCK)
            self._make_room(_blocks(len(value) + 4) if fits else 0, quota)
            if fits:
                self._write(key, value)
            return fits
        return False

    def discard(self, key: str) -> None:
        """Frees the key for another value."""
        with contextlib.suppress(FileNotFoundError):
            self._check_private()
            self._path(key).unlink()

    def _write(self, key: str, value: bytes) -> None:
        handle, draft = tempfile.mkstemp(dir=self._folder)
        try:
            with open(handle, "wb") as file:
                file.writelines([_checksum(value), value])
            os.replace(draft, self._path(key))
        except OSError:
            Path(draft).unlink(missing_ok=True)
            raise

    def _path(self, key: str) -> Path:
        return self._folder / hashlib.sha256(key.encode(errors="replace")).hexdigest()[:40]

    def _check_private(self) -> None:
        """In a shared place, another user may have made the folder first."""
        found = self._folder.lstat()
        is_ours = _user() is None or (found.st_uid == _user() and not found.st_mode & 0o077)
        if not stat.S_ISDIR(found.st_mode) or not is_ours:
            raise PermissionError(f"{self._folder} must be a folder that only this user can open")

    def _make_room(self, blocks: int, quota: int) -> None:
        flags = os.O_WRONLY | os.O_APPEND | os.O_CREAT
        with open(os.open(self._folder / "written", flags, 0o600), "ab", buffering=0) as tally:
            tally.write(b"." * blocks)
            is_due = time.time() - self._swept > self.SWEEP_EVERY_SECONDS
            if is_due or tally.tell() * _BLOCK > quota // 4:
                tally.truncate(blocks)
                self._sweep(quota)

    def _sweep(self, quota: int) -> None:
        self._swept = time.time()
        room = quota * 3 // 4
        for used, size, path in sorted(self._files(), reverse=True):
            room -= _blocks(size) * _BLOCK
            if room < 0 or self._swept - used > self._lifetime:
                Path(path).unlink(missing_ok=True)

    def _files(self) -> Iterator[tuple[float, int, str]]:
        for entry in list(os.scandir(self._folder)):
            with contextlib.suppress(FileNotFoundError):
                found = entry.stat()
                yield found.st_mtime, found.st_size, entry.path


def _blocks(size: int) -> int:
    return -(-size // _BLOCK)


def _checksum(value: bytes) -> bytes:
    """A file is not synced, so a power cut can leave it with the right name and the wrong bytes."""
    return zlib.crc32(value).to_bytes(4, "big")
