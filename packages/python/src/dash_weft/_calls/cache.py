"""Where large values are kept for all workers. It may lose anything at any time."""

import contextlib
import hashlib
import os
import stat
import tempfile
import time
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Protocol

import flask

#: Since a value was last used.
LIFETIME_SECONDS = 3600
MAX_VALUE_BYTES = 32 * 2**20
_BLOCK = 4096


class Cache(Protocol):
    """Each method raises `OSError` if the cache is out of order."""

    def get(self, key: str) -> bytes | None: ...

    def put(self, key: str, value: bytes) -> bool:
        """A key always has the same value. Gives False if the value is too large."""


def open_cache(app: Any, where: str | os.PathLike[str] | None, quota: int) -> Cache:
    """Touches nothing until it is first used."""
    where = where or os.environ.get("DASH_WEFT_FAST_CACHE")
    if isinstance(where, str) and "://" in where:
        return RedisCache(where, quota)
    if where:
        return DiskCache(Path(where).resolve() / "weft-values", quota)
    owner = f"{_user()} {flask.helpers.get_root_path(app.config.name)}"
    name = f"weft-values-{hashlib.sha256(os.fsencode(owner)).hexdigest()[:16]}"
    return DiskCache(Path(os.environ.get("TMPDIR") or _temporary_folder()) / name, quota)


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

    def __init__(self, folder: Path, quota: int) -> None:
        self._folder, self._quota = folder, quota
        self._swept = 0.0

    def get(self, key: str) -> bytes | None:
        path = self._path(key)
        try:
            self._check_private()
            if time.time() - path.stat().st_mtime > LIFETIME_SECONDS:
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
        if len(value) > min(MAX_VALUE_BYTES, self._quota // 4 - _BLOCK):
            return False
        self._folder.mkdir(0o700, parents=True, exist_ok=True)
        self._check_private()
        with contextlib.suppress(FileNotFoundError):
            os.utime(self._path(key))
            return True
        # The folder may be wiped meanwhile, which only loses the value.
        with contextlib.suppress(FileNotFoundError):
            self._make_room(_blocks(len(value) + 4))
            handle, draft = tempfile.mkstemp(dir=self._folder)
            with open(handle, "wb") as file:
                file.writelines([_checksum(value), value])
            os.replace(draft, self._path(key))
        return True

    def _path(self, key: str) -> Path:
        return self._folder / hashlib.sha256(key.encode(errors="replace")).hexdigest()[:40]

    def _check_private(self) -> None:
        """In a shared place, another user may have made the folder first."""
        found = self._folder.lstat()
        is_ours = _user() is None or (found.st_uid == _user() and not found.st_mode & 0o077)
        if not stat.S_ISDIR(found.st_mode) or not is_ours:
            raise PermissionError(f"{self._folder} is not a folder of this user's alone")

    def _make_room(self, blocks: int) -> None:
        flags = os.O_WRONLY | os.O_APPEND | os.O_CREAT
        with open(os.open(self._folder / "written", flags, 0o600), "ab", buffering=0) as tally:
            tally.write(b"." * blocks)
            is_due = time.time() - self._swept > self.SWEEP_EVERY_SECONDS
            if is_due or tally.tell() * _BLOCK > self._quota // 4:
                tally.truncate(blocks)
                self._sweep()

    def _sweep(self) -> None:
        self._swept = time.time()
        room = self._quota * 3 // 4
        for used, size, path in sorted(self._files(), reverse=True):
            room -= _blocks(size) * _BLOCK
            if room < 0 or self._swept - used > LIFETIME_SECONDS:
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


class RedisCache:
    INDEX = ("weft:values:used", "weft:values:sizes", "weft:values:bytes")
    # One script, so that a worker which dies cannot leave the values and their total at odds.
    PUT = """
        local used, sizes, total, key = unpack(KEYS)
        local now, lifetime, quota = tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4])
        local size = #ARGV[1] + 256
        if redis.call('HSETNX', sizes, key, size) == 1 then redis.call('INCRBY', total, size) end
        redis.call('ZADD', used, now, key)
        redis.call('SET', key, ARGV[1], 'EX', lifetime)
        while true do
            local oldest = redis.call('ZRANGE', used, 0, 0, 'WITHSCORES')
            local fits = tonumber(redis.call('GET', total) or 0) <= quota
            if not oldest[1] or (fits and now - tonumber(oldest[2]) <= lifetime) then break end
            redis.call('DECRBY', total, redis.call('HGET', sizes, oldest[1]) or 0)
            redis.call('HDEL', sizes, oldest[1])
            redis.call('ZREM', used, oldest[1])
            redis.call('DEL', oldest[1])
        end
    """
    TIMEOUT_SECONDS = 1

    def __init__(self, url: str, quota: int) -> None:
        if not url.startswith(("redis://", "rediss://", "unix://")):
            scheme = url.split(":")[0]
            raise ValueError(f"fast_cache is a folder or a redis:// URL, not {scheme}://.")
        try:
            import redis
        except ImportError:
            raise ImportError('A cache in Redis needs: pip install "dash-weft[redis]"') from None
        self._quota, self._failure = quota, redis.RedisError
        self._client: Any = redis.Redis.from_url(
            url, socket_timeout=self.TIMEOUT_SECONDS, socket_connect_timeout=self.TIMEOUT_SECONDS
        )

    def get(self, key: str) -> bytes | None:
        key = _redis_key(key)
        with self._translating_errors():
            steps = self._client.pipeline().get(key).expire(key, LIFETIME_SECONDS)
            value: bytes | None = steps.zadd(self.INDEX[0], {key: time.time()}, xx=True).execute()[
                0
            ]
        return value

    def put(self, key: str, value: bytes) -> bool:
        if len(value) > min(MAX_VALUE_BYTES, self._quota // 4):
            return False
        keys = (*self.INDEX, _redis_key(key))
        with self._translating_errors():
            self._client.eval(self.PUT, 4, *keys, value, time.time(), LIFETIME_SECONDS, self._quota)
        return True

    @contextlib.contextmanager
    def _translating_errors(self) -> Iterator[None]:
        try:
            yield
        except self._failure as error:
            raise OSError(f"Redis: {error}") from error


def _redis_key(key: str) -> str:
    return f"weft:value:{hashlib.sha256(key.encode(errors='replace')).hexdigest()[:40]}"
