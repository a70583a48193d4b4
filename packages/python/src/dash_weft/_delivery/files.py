"""Sends component bundles, plotly.js, Weft's own scripts and the text in `assets/` compressed."""

import re
from typing import Any

from dash.fingerprint import check_fingerprint
from werkzeug.datastructures import Headers
from werkzeug.http import parse_cookie

from .encoding import MIN_BYTES, choose_encoding
from .kept import KeptCopies
from .middleware import Asked, Rewrite, rewrite_replies

SUITES = "_dash-component-suites/"
TEXT = re.compile(r"\.(m?js|css|svg|(geo|topo)?json|csv|wasm|ttf)$")
#: The name of a part holds the hash of its content.
PART = re.compile(rf"{SUITES}dash_weft/static/weft-[\w-]+\.[0-9a-f]{{8,}}\.js")
FOR_GOOD = "max-age=31536000, immutable"

copies = KeptCopies()


def compress_files(app: Any) -> None:
    def choose(asked: Asked) -> Rewrite | None:
        folders = (SUITES, f"{app.config.assets_url_path.strip('/')}/")
        is_file = asked.route.startswith(folders) and TEXT.search(asked.route)
        return _rewrite_for(app, asked) if asked.method == "GET" and is_file else None

    rewrite_replies(app, choose)


def _rewrite_for(app: Any, asked: Asked) -> Rewrite:
    encoding = choose_encoding(asked.headers.get("Accept-Encoding"))
    # With `compress=True`, the app would compress the file anew for each visitor.
    asked.headers["Accept-Encoding"] = "identity"
    # Dash knows its tags only as it gave them.
    if "If-None-Match" in asked.headers:
        asked.headers["If-None-Match"] = asked.headers["If-None-Match"].replace("W/", "")

    def rewrite(headers: Headers, body: bytes) -> bytes:
        # For a file that is not there, Dash may answer with the page, and a guard with a login form.
        if "html" in headers.get("Content-Type", ""):
            return body
        _let_browser_keep(asked.route, headers)
        _keep_newer_session(app, asked, headers)
        if len(body) < MIN_BYTES or "no-transform" in headers.get("Cache-Control", ""):
            return body
        if "accept-encoding" not in ",".join(headers.getlist("Vary")).lower():
            headers.add("Vary", "Accept-Encoding")
        if not encoding:
            return body
        headers["Content-Encoding"] = encoding
        headers.remove("Accept-Ranges")
        if "ETag" in headers:
            headers["ETag"] = f"W/{headers['ETag'].removeprefix('W/')}"
        return copies.get(body, encoding)

    return rewrite


def _let_browser_keep(route: str, headers: Headers) -> None:
    """What the app's own hooks have said of caching stands."""
    said = headers.get("Cache-Control")
    if said is None and PART.fullmatch(route):
        headers["Cache-Control"] = FOR_GOOD
    elif said and said.endswith("max-age=31536000") and check_fingerprint(route)[1]:
        headers["Cache-Control"] = f"{said}, immutable"


def _keep_newer_session(app: Any, asked: Asked, headers: Headers) -> None:
    """Files load beside the layout. A session renewed with one would undo what the layout function put in it."""
    name = getattr(app.server, "config", {}).get("SESSION_COOKIE_NAME", "session")
    if name in parse_cookie(asked.headers.get("Cookie")):
        cookies = headers.getlist("Set-Cookie")
        headers.setlist("Set-Cookie", [one for one in cookies if not one.startswith(f"{name}=")])
