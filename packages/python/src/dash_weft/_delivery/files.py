"""Sends the files of installed packages compressed: component libraries, plotly.js and Weft's own."""

import functools
import hashlib
import pkgutil
import re
import sys
from collections.abc import Callable

from dash.fingerprint import check_fingerprint
from werkzeug.http import parse_etags, unquote_etag

from .encoding import MIN_BYTES, Encoding, compress
from .headers import add_vary, cache_control, may_keep
from .kept import KeptCopies
from .middleware import Asked, Reply, Rule

SUITES = "_dash-component-suites/"
EMBED_SCRIPT = "_weft/embed.js"
#: Gateways that decode JSON as text pass these as they are.
FILE = re.compile(rf"{SUITES}(\w+)/(.+\.(?:m?js|css|svg|wasm|ttf))")
#: The name of a part holds the hash of its content.
PART = re.compile(rf"{SUITES}dash_weft/static/weft-[\w-]+\.[0-9a-f]{{8,}}\.js")
YEAR = "31536000"
MAX_FILE_BYTES = 32 * 2**20

copies = KeptCopies()


def is_package_route(route: str) -> bool:
    return route == EMBED_SCRIPT or FILE.fullmatch(route) is not None


def rule_for(asked: Asked, compresses: bool) -> Rule:
    def rewrite(reply: Reply) -> None:
        digest = hashlib.sha256(reply.body).hexdigest()
        # A guard may have answered with a login form, or a hook may have changed the file.
        if reply.status == 200 and not _is_the_file(asked.route, reply, digest):
            return
        if reply.status == 200:
            _let_browser_keep(asked.route, reply)
        if compresses and may_keep(reply.headers):
            encode(asked, reply, functools.partial(copies.get, digest))
        elif compresses:
            encode(asked, reply)
        else:
            _answer_if_unchanged(asked, reply)

    return Rule(rewrite, MAX_FILE_BYTES, wants_plain=compresses)


def encode(asked: Asked, reply: Reply, make: Callable[[bytes, Encoding], bytes] = compress) -> None:
    """Compresses a reply, if it is worth it and the browser takes it."""
    headers, encoding = reply.headers, asked.encoding
    is_small = reply.status == 200 and len(reply.body) < MIN_BYTES
    if not is_small and "no-transform" not in cache_control(headers):
        add_vary(headers, "Accept-Encoding")
        if encoding and headers.get("ETag", "").startswith('"'):
            headers["ETag"] = f"W/{headers['ETag']}"
    else:
        encoding = None
    _answer_if_unchanged(asked, reply)
    if encoding and reply.status == 200:
        headers["Content-Encoding"] = encoding
        headers.remove("Accept-Ranges")
        reply.body = make(reply.body, encoding)


def _answer_if_unchanged(asked: Asked, reply: Reply) -> None:
    """A compressed reply has a weak ETag, and Dash knows its tags only as it gave them."""
    tag, is_weak = unquote_etag(reply.headers.get("ETag"))
    known = parse_etags(asked.headers.get("If-None-Match"))
    if asked.method == "GET" and tag and is_weak and known.contains_weak(tag):
        reply.status, reply.body = 304, b""


def _is_the_file(route: str, reply: Reply, digest: str) -> bool:
    # Weft's routes say this of files that it has made from a package's own.
    return "immutable" in cache_control(reply.headers) or _has_content(route, digest)


@functools.lru_cache(maxsize=1024)
def _has_content(route: str, digest: str) -> bool:
    match = FILE.fullmatch(route)
    package, path = match.groups() if match else ("dash_weft", "static/embed.js")
    # The route is the visitor's word, so it must import nothing and stay within the package.
    if package not in sys.modules or ".." in re.split(r"[/\\]", path):
        return False
    try:
        content = pkgutil.get_data(package, check_fingerprint(path)[0])
    except (OSError, ValueError):
        return False
    return content is not None and hashlib.sha256(content).hexdigest() == digest


def _let_browser_keep(route: str, reply: Reply) -> None:
    """What the app's own hooks have said of caching stands."""
    headers, said = reply.headers, cache_control(reply.headers)
    is_for_a_year = said.keys() <= {"public", "max-age"} and said.get("max-age") == YEAR
    if not said and PART.fullmatch(route):
        headers["Cache-Control"] = f"max-age={YEAR}, immutable"
    elif is_for_a_year and check_fingerprint(route)[1]:
        headers["Cache-Control"] += ", immutable"
