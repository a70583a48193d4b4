"""What a browser would make of `Set-Cookie`, for a call that runs before the browser has seen it."""

import re
from datetime import datetime, timezone

from werkzeug.http import parse_date


def with_cookies_set(pairs: list[str], lines: list[str], path: str) -> list[str]:
    """The `name=value` pairs of a request to `path`, once the browser has had these lines."""
    for line in lines:
        pair, *rest = (part.strip() for part in line.split(";"))
        attributes = {name.lower(): value for name, _, value in (a.partition("=") for a in rest)}
        if not f"{path}/".startswith(f"{attributes.get('path', '').rstrip('/')}/"):
            continue
        pairs = [other for other in pairs if _name(other) != _name(pair)]
        if not _has_expired(attributes):
            pairs.append(pair)
    return pairs


def news(lines: list[str], earlier: list[str]) -> list[str]:
    """The lines that do more than repeat earlier ones. A session may be set again by each call."""
    last = {_name(line): _timeless(line) for line in earlier}
    fresh = []
    for line in lines:
        if last.get(_name(line)) != _timeless(line):
            fresh.append(line)
        last[_name(line)] = _timeless(line)
    return fresh


def _name(pair: str) -> str:
    return pair.partition("=")[0]


def _timeless(line: str) -> tuple[str, bool]:
    expiry = re.search(r"(?i);\s*expires=([^;]*)", line)
    rest = line.replace(expiry[0], "") if expiry else line
    return rest, _has_expired({"expires": expiry[1]} if expiry else {})


def _has_expired(attributes: dict[str, str]) -> bool:
    if re.fullmatch(r"-?\d{1,18}", attributes.get("max-age", "")):
        return int(attributes["max-age"]) <= 0
    expiry = parse_date(attributes.get("expires"))
    return expiry is not None and expiry <= datetime.now(timezone.utc)
