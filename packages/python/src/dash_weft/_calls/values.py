"""Large values by name. A visitor can name only what they sent or were sent."""

import logging
import time
from collections.abc import Callable
from typing import Any, TypeVar

from .._cache.cache import Cache
from .visitor import Visitor
from .wire import dumps, name_of

T = TypeVar("T")
Parse = Callable[[bytes], Any]
#: A cache that is out of order is left alone for this long, so that no call waits for it.
REST_SECONDS = 30

logger = logging.getLogger("dash_weft")


class Values:
    """The server makes each name from the content, so nobody can put a value under another's name.
    The content is kept once, and beside it a mark for each visitor who may use it."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._failed_at: float | None = None

    def keep(self, visitor: Visitor, content: bytes) -> str | None:
        """Gives the name of a JSON text that the visitor has, if it could be kept."""
        name = name_of(content)

        def put() -> bool:
            mark = f"mark {visitor.key} {name}"
            return self._cache.put(f"text {name}", content) and self._cache.put(mark, b"")

        return name if self._attempt(put) else None

    def find(self, visitor: Visitor, name: str, path: list[Any], parse: Parse) -> bytes | None:
        """The JSON at `path` in a text that was kept."""
        return self._attempt(lambda: self._find(visitor, name, path, parse))

    def _find(self, visitor: Visitor, name: str, path: list[Any], parse: Parse) -> bytes | None:
        cache = self._cache
        if not visitor.is_known or cache.get(f"mark {visitor.key} {name}") is None:
            return None
        if not path:
            return cache.get(f"text {name}")
        # A reply is kept whole and unread, as most are never named.
        key = f"part {dumps([name, path]).decode()}"
        part = cache.get(key)
        if part is None and (whole := cache.get(f"text {name}")):
            try:
                value = parse(whole)
                for step in path:
                    value = value[step]
                part = dumps(value)
            except (ValueError, LookupError, TypeError, RecursionError):
                return None
            cache.put(key, part)
        return part

    def _attempt(self, use: Callable[[], T]) -> T | None:
        failed_at = self._failed_at
        if failed_at is not None and time.monotonic() - failed_at < REST_SECONDS:
            return None
        try:
            result = use()
        except OSError as error:
            if failed_at is None:
                logger.warning(
                    "Weft cannot use fast_cache, so large values are uploaded each time: %s", error
                )
            self._failed_at = time.monotonic()
            return None
        self._failed_at = None
        return result
