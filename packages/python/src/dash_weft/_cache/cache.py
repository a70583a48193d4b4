"""What the workers of an app share. A cache may lose anything at any time."""

from typing import Protocol

#: Since a value was last used.
LIFETIME_SECONDS = 3600
MAX_VALUE_BYTES = 32 * 2**20


class Cache(Protocol):
    """Each method raises `OSError` if the cache is out of order."""

    def get(self, key: str) -> bytes | None: ...

    def put(self, key: str, value: bytes) -> bool:
        """A key always has the same value. Gives False if there is no room for it."""
