"""Tells one browser from another, by a random key in a cookie that scripts cannot read."""

import base64
import contextlib
import hashlib
import re
import secrets

from cryptography.fernet import Fernet, InvalidToken
from werkzeug.datastructures import Headers

# Two first requests at once each set a cookie. With a name of its own, neither replaces the other.
_COOKIE = re.compile(r"\s*_weft_[0-9a-f]{6}=([\w-]{32})\s*", re.ASCII)
_MAX_KEYS = 8


class Visitor:
    def __init__(self, headers: Headers) -> None:
        pairs = [pair for line in headers.getlist("Cookie") for pair in line.split(";")]
        found = [_COOKIE.fullmatch(pair) for pair in pairs]
        #: The keys that came with the request.
        self.known_keys = [match[1] for match in found if match][:_MAX_KEYS]
        self.key = self.known_keys[0] if self.known_keys else secrets.token_urlsafe(24)
        #: The app's own, as `name=value`.
        self.cookies = [pair.strip() for pair, ours in zip(pairs, found, strict=True) if not ours]
        self._is_framed = headers.get("Sec-Fetch-Site") == "cross-site"
        self._is_secure = headers.get("Origin", headers.get("Referer", "")).startswith("https:")

    def introduce(self, headers: Headers) -> None:
        """Has a reply set the cookie, if the browser lacks it."""
        if self.known_keys:
            return
        line = f"_weft_{secrets.token_hex(3)}={self.key}; Path=/; HttpOnly"
        # On HTTPS the app may be in another site's frame, which only such a cookie reaches.
        is_secure = self._is_secure or self._is_framed
        headers.add(
            "Set-Cookie", f"{line}; SameSite={'None; Secure; Partitioned' if is_secure else 'Lax'}"
        )

    def seal(self, secret: bytes) -> str:
        """Text that any worker can open for this browser, and that the page's scripts cannot."""
        return _cipher(self.key).encrypt(secret).decode()

    def unseal(self, text: str) -> bytes | None:
        for key in self.known_keys:
            with contextlib.suppress(InvalidToken, ValueError):
                return _cipher(key).decrypt(text)
        return None


def _cipher(key: str) -> Fernet:
    return Fernet(base64.urlsafe_b64encode(hashlib.sha256(f"seal {key}".encode()).digest()))
