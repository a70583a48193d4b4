"""What happens to Dash's own replies: large ones are compressed, and a large layout is kept."""

from typing import Any

from werkzeug.datastructures import Headers

from .. import _fast
from .._delivery.encoding import choose_encoding, compress
from .._delivery.middleware import Asked, Rewrite
from .front import ROUTE
from .visitor import Visitor
from .wire import LARGE

LAYOUT = "_dash-layout"
DATA_ROUTES = (ROUTE, LAYOUT, "_dash-dependencies")
#: Dash's page, at whatever path. Its config can hold a copy of every page's layout.
_PAGE_MARK = b'id="_dash-config"'


def choose_rewrite(app: Any, asked: Asked) -> Rewrite | None:
    is_data = asked.route in DATA_ROUTES
    if not is_data and (
        asked.method != "GET" or "text/html" not in asked.headers.get("Accept", "")
    ):
        return None
    wanted = _fast.options_of(app).compress and not app.config.compress
    values = asked.route == LAYOUT and app._weft_calls and app._weft_calls.values
    if not wanted and not values:
        return None

    def rewrite(headers: Headers, body: bytes) -> bytes:
        if values and len(body) >= LARGE:
            visitor = Visitor(asked.headers)
            if name := values.keep(visitor, body):
                headers["X-Weft-Kept"] = name
                visitor.introduce(headers)
        encoding = wanted and choose_encoding(asked.headers.get("Accept-Encoding"))
        if not encoding or not (is_data or _PAGE_MARK in body):
            return body
        headers["Content-Encoding"] = encoding
        headers.add("Vary", "Accept-Encoding")
        if headers.get("ETag", "").startswith('"'):
            headers["ETag"] = f"W/{headers['ETag']}"
        return compress(body, encoding)

    return rewrite
