"""Tells one browser from another, by a random key in a cookie that scripts cannot read."""

import re
import secrets

from werkzeug.datastructures import Headers

COOKIE = "_weft"
_KEY = re.compile(r"[\w-]{32}", re.ASCII)


class Visitor:
    def __init__(self, headers: Headers, proposed: str = "") -> None:
        """The page proposes a key, so that its first requests, which go side by side, set the same."""
        pairs = [pair.strip() for line in headers.getlist("Cookie") for pair in line.split(";")]
        prefix = f"{COOKIE}="
        sent = [pair.removeprefix(prefix) for pair in pairs if pair.startswith(prefix)]
        keys = [key for key in (*sent, proposed) if _KEY.fullmatch(key)]
        self.key = keys[0] if keys else secrets.token_urlsafe(24)
        #: Whether the key came in the cookie.
        self.is_known = self.key in sent
        #: The app's own cookies, as a `Cookie` header.
        self.app_cookies = "; ".join(pair for pair in pairs if not pair.startswith(prefix))
        self._is_framed = headers.get("Sec-Fetch-Site") == "cross-site"
        self._is_secure = headers.get("Origin", headers.get("Referer", "")).startswith("https:")

    def introduce(self, headers: Headers) -> None:
        """Has a reply set the cookie, if the browser lacks it."""
        if self.is_known:
            return
        # On HTTPS the app may be in another site's frame, which only such a cookie reaches.
        site = "None; Secure; Partitioned" if self._is_secure or self._is_framed else "Lax"
        headers.add("Set-Cookie", f"{COOKIE}={self.key}; Path=/; HttpOnly; SameSite={site}")
