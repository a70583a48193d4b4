"""Whose a stored link is. Apps that share a store may have different guards."""

import ipaddress
import sys
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

ANY_HOST = "*"


class Owner:
    """Names an app's links by what all its workers agree on, and what no other app shares: its
    module, the host name that it is asked by, and its path there."""

    def __init__(self, app: Any, name: str | None) -> None:
        self._config = app.config
        self._name = name
        self._module = _module_of(app.config.name)

    def name_of(self, link_id: str, host: str | None) -> str:
        """`host` is the request's Host header, and None where there is no request."""
        site = self._name or f"{self._module}@{ANY_HOST if host is None else host_name(host)}"
        return f"{site}{self._config.requests_pathname_prefix}{link_id}"

    def readable_names(self, link_id: str, host: str | None) -> list[str]:
        # Release 0.1.0 wrote the last of these, which says nothing more of the app.
        older = f"{self._config.routes_pathname_prefix}{link_id}"
        return [self.name_of(link_id, host), self.name_of(link_id, None), older]


def check_name(name: str | None) -> str | None:
    if name is not None and (not isinstance(name, str) or not name or "/" in name):
        raise ValueError(f'link_store_name must be text with no "/", not {name!r}.')
    return name


def host_name(host: str) -> str:
    """Empty for an address or localhost, by which a proxy may call each worker differently."""
    try:
        name = (urlsplit(f"//{host}").hostname or "").rstrip(".")
    except ValueError:
        return ""
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return "" if name == "localhost" else name
    return ""


def _module_of(name: str) -> str:
    """The same for `python app.py`, `gunicorn app:server` and `gunicorn src.app:server`."""
    file = getattr(sys.modules.get(name), "__file__", None)
    if file and name in ("__main__", "__mp_main__"):
        return Path(file).stem
    return name.rpartition(".")[2]
