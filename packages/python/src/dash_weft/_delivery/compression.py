"""Which replies Weft touches. All others, such as those of the app's own routes, go as on stock."""

from contextvars import ContextVar
from functools import partial
from typing import Any

import flask

from .._calls.service import Service
from .._calls.visitor import Visitor
from .._calls.wire import LARGE
from .._state import state_of
from . import assets, files
from .headers import may_keep
from .middleware import Asked, Reply, Rule, rewrite_replies

LAYOUT = "_dash-layout"
DATA_ROUTES = ("_dash-update-component", LAYOUT, "_dash-dependencies")
#: Dash has these whole in memory in any case.
MAX_REPLY_BYTES = 64 * 2**20

#: On ASGI, for each app of the server, a list that is filled if it writes its page for this request.
_pages: ContextVar[dict[Any, list[Any]]] = ContextVar("weft_pages")


def compress_replies(app: Any) -> None:
    rewrite_replies(app, partial(_rule_for, app))


def note_page(app: Any) -> None:
    """Dash serves its page at any path, so only this tells it from a route of the app's own."""
    _pages_written(app).append(app)


def _pages_written(app: Any) -> list[Any]:
    if flask.has_request_context():
        return flask.request.environ.setdefault("weft.pages", [])  # type: ignore[no-any-return]
    return _pages.get({}).get(app, [])


def _rule_for(app: Any, asked: Asked) -> Rule | None:
    state = state_of(app)
    if asked.method == "GET" and files.is_package_route(asked.route):
        return files.rule_for(asked, state.fast.compress_files and asked.passes_bytes)
    compresses = state.fast.compress_replies and asked.passes_bytes
    if asked.route == LAYOUT and state.calls and asked.passes_bytes:
        return Rule(partial(_keep_layout, state.calls, asked, compresses), MAX_REPLY_BYTES)
    if not compresses:
        return None
    encode = partial(files.encode, asked)
    if asked.route in DATA_ROUTES:
        return Rule(encode, MAX_REPLY_BYTES)
    if asked.method != "GET":
        return None
    if asked.route.startswith(f"{app.config.assets_url_path.strip('/')}/"):
        return assets.rule_for(asked, is_fast=bool(state.fast.features))
    if not flask.has_request_context():
        _pages.set({**_pages.get({}), app: []})
    written = _pages_written(app)
    return Rule(encode, MAX_REPLY_BYTES, applies=lambda: app in written)


def _keep_layout(calls: Service, asked: Asked, compresses: bool, reply: Reply) -> None:
    """The page can then name the layout's large values, and need not send them back."""
    if calls.values and len(reply.body) >= LARGE and may_keep(reply.headers):
        visitor = Visitor(asked.headers)
        if name := calls.values.keep(visitor, reply.body):
            reply.headers["X-Weft-Kept"] = name
            visitor.introduce(reply.headers)
    if compresses:
        files.encode(asked, reply)
