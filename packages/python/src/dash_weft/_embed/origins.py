"""Which other origins may embed an app, and the CORS headers that tell a browser so."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from werkzeug.datastructures import Headers as HeaderList

from .._delivery.headers import add_vary

Headers = list[tuple[str, str]]

ORIGIN = re.compile(r"(https?)://([a-z0-9_.-]+|\[[0-9a-f:]+\])(?::(\d+))?/?")
DEFAULT_PORTS = {"http": "80", "https": "443"}
PREFLIGHT_KEPT_SECONDS = 600


def parse(origins: Iterable[str]) -> frozenset[str]:
    """Each origin as a browser writes it."""
    if isinstance(origins, str) or not isinstance(origins, Iterable):
        raise TypeError(f"embed_origins takes a list, such as [{origins!r}], not {origins!r}.")
    return frozenset(map(_parse_one, origins))


def _parse_one(origin: str) -> str:
    match = ORIGIN.fullmatch(origin.lower()) if isinstance(origin, str) else None
    if not match:
        raise ValueError(
            f'embed_origins takes origins such as "https://wiki.example.com", not {origin!r}. '
            "Name each origin, with no path and no wildcard, because it can act as the signed-in user."
        )
    scheme, host, port = match.groups()
    return f"{scheme}://{host}" + ("" if port in (None, DEFAULT_PORTS[scheme]) else f":{port}")


@dataclass
class Policy:
    prefix: str
    origins: frozenset[str]

    def covers(self, path: str) -> bool:
        return bool(self.origins) and f"{path}/".startswith(self.prefix)

    def preflight(self, method: str, origin: str, asked: str | None) -> Headers | None:
        """The answer, if this is a preflight from an allowed origin. It carries no cookie, so it
        must not reach the app's guards."""
        if method != "OPTIONS" or origin not in self.origins:
            return None
        allowed = [
            ("Access-Control-Allow-Methods", "GET, POST"),
            ("Access-Control-Allow-Headers", asked or "Content-Type"),
            ("Access-Control-Max-Age", str(PREFLIGHT_KEPT_SECONDS)),
        ]
        return self.amend(origin, allowed)

    def amend(self, origin: str, headers: Headers) -> Headers:
        """The headers of a reply, with ours in the place of any that the app has set itself."""
        amended = HeaderList(headers)
        add_vary(amended, "Origin")
        if origin in self.origins:
            # With cookies, a wildcard here would expose nothing.
            names = sorted({name.lower() for name, _ in headers} - {"set-cookie"})
            amended["Access-Control-Allow-Origin"] = origin
            amended["Access-Control-Allow-Credentials"] = "true"
            amended["Access-Control-Expose-Headers"] = ", ".join(names)
        return list(amended)
