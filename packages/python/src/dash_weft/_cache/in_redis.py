"""A cache in Redis, for workers on several machines. No reply waits long for it."""

import contextlib
import hashlib
import time
from collections.abc import Iterator
from typing import Any

from .._background import Background
from .cache import LIFETIME_SECONDS, MAX_VALUE_BYTES

#: A call waits for a read, so a Redis that is silent for this long counts as down.
READ_SECONDS = 0.1
WRITE_SECONDS = 2
MAX_UNWRITTEN_BYTES = 2 * MAX_VALUE_BYTES


class RedisCache:
    """`put` returns at once, and the value is written in the background."""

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

    def __init__(self, url: str, quota: int) -> None:
        if not url.startswith(("redis://", "rediss://", "unix://")):
            scheme = url.split(":")[0]
            raise ValueError(f"fast_cache takes a folder or a redis:// URL, not {scheme}://.")
        try:
            import redis
        except ImportError:
            raise ImportError(
                "A cache in Redis needs the redis package. Run: pip install redis"
            ) from None
        self._quota, self._redis_error = quota, redis.RedisError
        self._reader, self._writer = _connect(url, READ_SECONDS), _connect(url, WRITE_SECONDS)
        #: Oldest first.
        self._unwritten: dict[str, bytes] = {}
        #: Why the last write failed. The next `put` reports it.
        self._failure: OSError | None = None
        self._background = Background(self._write_all)

    def get(self, key: str) -> bytes | None:
        key = _redis_key(key)
        value = self._unwritten.get(key)
        if value is None:
            with self._translating_errors():
                steps = self._reader.pipeline().get(key).expire(key, LIFETIME_SECONDS)
                value, *_ = steps.zadd(self.INDEX[0], {key: time.time()}, xx=True).execute()
        return value

    def put(self, key: str, value: bytes) -> bool:
        failure, self._failure = self._failure, None
        if failure:
            raise failure
        room = MAX_UNWRITTEN_BYTES - sum(map(len, list(self._unwritten.values())))
        if len(value) > min(MAX_VALUE_BYTES, self._quota // 4, room):
            return False
        self._unwritten[_redis_key(key)] = value
        return self._background.wake()

    def _write_all(self) -> None:
        try:
            with self._translating_errors():
                for key, value in list(self._unwritten.items()):
                    limits = time.time(), LIFETIME_SECONDS, self._quota
                    self._writer.eval(self.PUT, 4, *self.INDEX, key, value, *limits)
                    del self._unwritten[key]
        except OSError as error:
            self._failure = error
            self._unwritten.clear()

    @contextlib.contextmanager
    def _translating_errors(self) -> Iterator[None]:
        try:
            yield
        except self._redis_error as error:
            raise OSError(f"Redis: {error}") from error


def _connect(url: str, seconds: float) -> Any:
    from redis import Redis
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    timeouts = {"socket_timeout": seconds, "socket_connect_timeout": seconds}
    return Redis.from_url(url, retry=Retry(NoBackoff(), 0), **timeouts)


def _redis_key(key: str) -> str:
    return f"weft:value:{hashlib.sha256(key.encode(errors='replace')).hexdigest()[:40]}"
