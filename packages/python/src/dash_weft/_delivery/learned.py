"""What the first view of each page has needed, as earlier visitors' browsers have reported it.

The names go to every later visitor. So they come only from a visit that anyone could make: one with
no cookie, no credentials, no query and nothing stored, and only until the person first acts.
packages/bundle/src/early/report.ts checks what only the browser can see.
"""

import contextlib
import functools
import json
import os
import re
import sys
import zlib
from typing import Any

from dash.fingerprint import check_fingerprint

from .._cache.disk import DiskCache, temporary_folder
from .cookies import why_order_matters
from .needs import Needs

DISK_BYTES = 4 * 2**20
DISK_SECONDS = 7 * 24 * 3600
MAX_NAMES = 50
MAX_REPORT_BYTES = 6000
#: What browsers and plain proxies send. Any other header may say who the visitor is.
_NEUTRAL_HEADER = re.compile(
    r"accept(-\w+)?|cache-control|cdn-loop|cf-(connecting-ip|ipcountry|ray|visitor)|connect-time"
    r"|connection|content-(length|type)|cookie|dnt|forwarded|host|if-[\w-]+|origin|pragma|priority"
    r"|referer|sec-[\w-]+|te|total-route-time|trace(parent|state)|upgrade-insecure-requests"
    r"|user-agent|via|x-(amzn-trace-id|cloud-trace-context|real-ip|request-(id|start)|weft-needs)"
    r"|x-forwarded-(for|host|port|prefix|proto|scheme|server)",
    re.IGNORECASE,
)
_WORD = re.compile(r"\w{1,60}", re.ASCII)
_CHUNK = re.compile(r"(\w+)/([\w@./-]{1,150}\.js)", re.ASCII)


def is_anonymous(app: Any, request: Any) -> bool:
    """No code around the app's requests could know the visitor, and the request does not say."""
    names = [name for name, _ in request.headers.items()]
    has_user = getattr(request, "remote_user", None)
    is_neutral = all(map(_NEUTRAL_HEADER.fullmatch, names))
    return is_neutral and not has_user and why_order_matters(app, request) is None


class Learned:
    def __init__(self, app: Any) -> None:
        self._app = app

    @functools.cached_property
    def _disk(self) -> DiskCache:
        return DiskCache(temporary_folder("weft-needs"), DISK_BYTES, DISK_SECONDS)

    def needs_at(self, route: str, request: Any) -> Needs | None:
        with contextlib.suppress(OSError):
            if report := self._disk.get(self._key(route, request)):
                return self._needs_in(json.loads(report))
        return None

    def note(self, report: str, request: Any) -> bool:
        """Gives False if it is no report. Anyone can send one, so it is checked each time it is read."""
        try:
            found = json.loads(report) if len(report) <= MAX_REPORT_BYTES else None
        except (ValueError, RecursionError):
            return False
        if not isinstance(found, dict) or not isinstance(found.get("route"), str):
            return False
        if is_anonymous(self._app, request):
            key = self._key(found["route"], request)
            with contextlib.suppress(OSError):
                self._disk.discard(key)
                self._disk.put(key, report.encode())
        return True

    def _key(self, route: str, request: Any) -> str:
        """The workers of one server have the same parent and arguments. Other servers learn apart."""
        app = self._app
        callbacks = zlib.crc32(" ".join(list(app.callback_map)).encode(errors="replace"))
        hosts = [request.headers.get(name, "") for name in ("Host", "X-Forwarded-Host")]
        server = [os.getppid(), sys.argv, os.environ.get("PORT"), app.config.name, callbacks]
        names = [host.partition(":")[0] for host in hosts]
        return str([*server, *names, app.config.routes_pathname_prefix, route])

    def _needs_in(self, report: dict[str, Any]) -> Needs:
        def names(key: str, is_valid: Any) -> frozenset[str]:
            given = report[key][:MAX_NAMES] if isinstance(report.get(key), list) else []
            return frozenset(name for name in given if isinstance(name, str) and is_valid(name))

        return Needs(
            names("libraries", _WORD.fullmatch),
            names("chunks", self._is_served),
            names("traces", _WORD.fullmatch),
        )

    def _is_served(self, chunk: str) -> bool:
        found = _CHUNK.fullmatch(chunk)
        served = self._app.registered_paths.get(found[1], ()) if found else ()
        return found is not None and check_fingerprint(found[2])[0] in served
