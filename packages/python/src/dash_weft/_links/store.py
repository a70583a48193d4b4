"""Where links that are too long for a URL are kept. Nothing is ever evicted: a link must open."""

import os
import re
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import flask

from .owner import Owner, check_name

TIMEOUT_SECONDS = 5
LINK_ID = re.compile(r"[\w-]{22}", re.ASCII)


class StoreError(Exception):
    """The store is down or read-only."""


class StoreFullError(StoreError):
    pass


class Table(Protocol):
    """The links of all the apps that share a store."""

    def get(self, name: str) -> str | None: ...

    def put(self, name: str, packed: str) -> None:
        """Returns only once the link is safe. Putting a name again changes nothing."""

    def count_write(self, client: str) -> int:
        """Counts a write, across all workers. Gives the client's count for this minute."""


@dataclass(frozen=True)
class LinkStore:
    """The links of one app."""

    table: Table
    owner: Owner

    def get(self, link_id: str, host: str | None) -> str | None:
        # An id with a slash in it would name the link of an app below this one.
        if not LINK_ID.fullmatch(link_id):
            return None
        found = map(self.table.get, self.owner.readable_names(link_id, host))
        return next(filter(None, found), None)

    def put(self, link_id: str, packed: str, host: str | None) -> None:
        self.table.put(self.owner.name_of(link_id, host), packed)


def open_store(
    app: Any, where: str | os.PathLike[str] | None, quota: int, name: str | None = None
) -> LinkStore:
    """Touches nothing until it is first used."""
    owner = Owner(app, check_name(name or os.environ.get("DASH_WEFT_LINK_STORE_NAME") or None))
    if isinstance(where, str) and "://" in where:
        return LinkStore(RedisTable(where, quota), owner)
    if not where:
        folder = Path(flask.helpers.get_root_path(app.config.name))
        # An app that a library has built would have its links lost with the library.
        is_installed = {"site-packages", "dist-packages"} & set(folder.parts)
        where = (Path.cwd() if is_installed else folder) / ".weft" / "links.sqlite3"
    return LinkStore(SqliteTable(Path(where).resolve(), quota), owner)


class SqliteTable:
    """It has no write-ahead log, so that a read-only file can still be read."""

    SCHEMA = """
        CREATE TABLE IF NOT EXISTS links (name TEXT PRIMARY KEY, packed TEXT NOT NULL);
        CREATE TABLE IF NOT EXISTS writes (client TEXT PRIMARY KEY, minute INTEGER, count INTEGER);
    """

    def __init__(self, path: Path, quota: int) -> None:
        self._path, self._quota = path, quota

    def get(self, name: str) -> str | None:
        if not os.path.exists(self._path):
            return None
        with self._connect() as db:
            if not db.execute("SELECT 1 FROM sqlite_master WHERE name = 'links'").fetchone():
                return None
            query = "SELECT packed FROM links WHERE name = ?"
            row = db.execute(query, [name]).fetchone()
        return str(row[0]) if row else None

    def put(self, name: str, packed: str) -> None:
        with self._writing() as db:
            db.execute("INSERT OR IGNORE INTO links VALUES (?, ?)", [name, packed])

    def count_write(self, client: str) -> int:
        minute = int(time.time() // 60)
        with self._writing() as db:
            db.execute("DELETE FROM writes WHERE minute < ?", [minute])
            db.execute("INSERT OR IGNORE INTO writes VALUES (?, ?, 0)", [client, minute])
            db.execute("UPDATE writes SET count = count + 1 WHERE client = ?", [client])
            return int(
                db.execute("SELECT count FROM writes WHERE client = ?", [client]).fetchone()[0]
            )

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        with self._connect(create=True) as db:
            db.executescript(self.SCHEMA)
            page_size = db.execute("PRAGMA page_size").fetchone()[0]
            db.execute(f"PRAGMA max_page_count = {max(1, self._quota // page_size)}")
            db.execute("BEGIN IMMEDIATE")
            yield db
            db.execute("COMMIT")

    @contextmanager
    def _connect(self, create: bool = False) -> Iterator[sqlite3.Connection]:
        """A connection for each use is safe across forks and threads."""
        try:
            if create:
                self._path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self._path, TIMEOUT_SECONDS, isolation_level=None)) as db:
                yield db
        except (sqlite3.Error, OSError) as error:
            kind = StoreFullError if "is full" in str(error) else StoreError
            raise kind(f"{self._path}: {error}") from error


class RedisTable:
    # One script, so that a worker which dies cannot leave the link and the total at odds.
    PUT = """
        if redis.call('EXISTS', KEYS[1]) == 1 then return 1 end
        local size = #KEYS[1] + #ARGV[1]
        if tonumber(redis.call('GET', KEYS[2]) or 0) + size > tonumber(ARGV[2]) then return 0 end
        redis.call('SET', KEYS[1], ARGV[1])
        redis.call('INCRBY', KEYS[2], size)
        return 1
    """

    def __init__(self, url: str, quota: int) -> None:
        if not url.startswith(("redis://", "rediss://", "unix://")):
            raise ValueError(
                f"A link store must be a path or a redis:// URL, not {url.split(':')[0]}://."
            )
        try:
            import redis
        except ImportError:
            raise ImportError(
                "A link store in Redis needs the redis package. Run: pip install redis"
            ) from None
        self._quota, self._failure = quota, redis.RedisError
        self._client: Any = redis.Redis.from_url(
            url,
            decode_responses=True,
            socket_timeout=TIMEOUT_SECONDS,
            socket_connect_timeout=TIMEOUT_SECONDS,
        )

    def get(self, name: str) -> str | None:
        with self._translating_errors():
            packed: str | None = self._client.get(f"weft:link:{name}")
        return packed

    def put(self, name: str, packed: str) -> None:
        with self._translating_errors():
            if not self._client.eval(
                self.PUT, 2, f"weft:link:{name}", "weft:bytes", packed, self._quota
            ):
                raise StoreFullError(
                    f"The links in Redis have reached link_store_quota ({self._quota:,} bytes)."
                )

    def count_write(self, client: str) -> int:
        key = f"weft:writes:{int(time.time() // 60)}:{client}"
        with self._translating_errors():
            return int(self._client.pipeline().incr(key).expire(key, 120).execute()[0])

    @contextmanager
    def _translating_errors(self) -> Iterator[None]:
        try:
            yield
        except self._failure as error:
            kind = StoreFullError if "maxmemory" in str(error) else StoreError
            hint = " A Redis cluster cannot be a link store." if _is_cluster(error) else ""
            raise kind(f"Redis: {error}{hint}") from error


def _is_cluster(error: Exception) -> bool:
    from redis import exceptions

    return isinstance(
        error, exceptions.AskError | exceptions.ClusterCrossSlotError | exceptions.ClusterDownError
    )
