"""What the plugin reads from the request in hand."""

import contextlib
from typing import Any
from urllib.parse import urlsplit

import dash
import flask

from ._calls import link_use
from ._control.mailbox import watch_managers
from ._dash_private import context_value, last_made_app
from ._pages import tolerate_queries
from ._state import plugged_apps, state_of


def current_app() -> Any:
    """The app that is handling the request, or else the last one made.

    `dash.get_app()` gives the last one made in a callback on Dash 4.5, and always on Dash 3.0.
    """
    guess = _dashs_guess()
    apps = sorted(plugged_apps(), key=lambda app: app is guess)
    if flask.has_request_context():
        served = [app for app in apps if app.server is flask.current_app._get_current_object()]  # type: ignore[attr-defined]
        if found := _innermost(served, "routes_pathname_prefix", flask.request.path):
            return found
    named = [app for app in apps if app.config.requests_pathname_prefix == field("app")]
    return named[-1] if named else guess


def app_at(path: str) -> Any:
    """The plugged app of this process that a browser reaches at this path."""
    current = current_app()
    server = getattr(current, "server", None)
    apps = sorted(plugged_apps(), key=lambda app: (app is current, app.server is server))
    return _innermost(apps, "requests_pathname_prefix", path)


def _innermost(apps: list[Any], prefix: str, path: str) -> Any:
    """Of those with the same prefix, the last."""
    around = [app for app in reversed(apps) if f"{path}/".startswith(app.config[prefix])]
    return max(around, key=lambda app: len(app.config[prefix]), default=None)


def _dashs_guess() -> Any:
    # On Flask, Dash's note of the app outlives the request, in the thread that served it.
    with contextlib.suppress(Exception):
        app = dash.get_app()
        if not flask.has_request_context() and app.backend.request_adapter().headers:
            return app
    return last_made_app()


def note_callback(app: Any, context: Any, body: dict[str, Any]) -> None:
    """Hands the fields that Weft adds to a request to the callback, through its context."""
    if "_pages_content.children" in str(body.get("output")):
        tolerate_queries(app, state_of(app).url_state)
    watch_managers()
    fields = {name: body.get(name) for name in ("link", "cause")}
    context.weft = {**fields, "app": app.config.requests_pathname_prefix}


def field(name: str) -> Any:
    """A field that Weft has added to the body of the callback request in hand."""
    fields = (context_value.get(None) or {}).get("weft")
    if fields is None and flask.has_request_context():
        fields = flask.g.get("weft")
    return (fields or {}).get(name)


def link_query() -> str:
    """The query of the page that the request is for, which may still be packed."""
    link_use.note_read()
    if field("link") is not None:
        return str(field("link"))
    # A page that is not on Weft still names its URL as the Referer.
    return header("X-Weft-Link") or urlsplit(header("Referer") or "").query


def header(name: str) -> str | None:
    """A header of the request in hand, or of the one that started the job in hand."""
    found = (value for key, value in _headers().items() if key.lower() == name.lower())
    return next(found, None)


def _headers() -> Any:
    if flask.has_request_context():
        return flask.request.headers
    # There is no request while Dash checks a layout at start-up, or on a WebSocket.
    with contextlib.suppress(AttributeError, RuntimeError, LookupError):
        return current_app().backend.request_adapter().headers
    return (context_value.get(None) or {}).get("headers", {})
