"""What the plugin keeps on an app, and what it reads from the request in hand."""

import contextlib
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

import dash
import flask
from dash._callback_context import context_value

from ._links.store import LinkStore
from ._pages import tolerate_queries


@dataclass
class Plugged:
    config: dict[str, Any]
    store: LinkStore | None


def attach(app: Any, state: Plugged) -> None:
    app._weft = state


def plugged(app: Any) -> Plugged | None:
    return getattr(app, "_weft", None)


def current_app() -> Any:
    """The app that is handling the request, or else the last one made."""
    with contextlib.suppress(Exception):
        return dash.get_app()
    return None


def watch_callbacks(app: Any) -> None:
    """Hands the fields that Weft adds to a request to each callback, through the context that Dash passes to it."""

    def note(context: Any, body: dict[str, Any]) -> None:
        if "_pages_content.children" in str(body.get("output")):
            tolerate_queries()
        context.weft = {name: body.get(name) for name in ("link", "cause")}

    prepare = getattr(app, "_prepare_callback", None)
    if prepare is not None:

        def prepare_with_link(context: Any, body: dict[str, Any]) -> Any:
            note(context, body)
            return prepare(context, body)

        app._prepare_callback = prepare_with_link
        return

    # Dash 3.0 has no such step, and has Flask alone.
    def before_request() -> None:
        if flask.request.path.endswith("_dash-update-component"):
            body = flask.request.get_json(silent=True)
            note(flask.g, body if isinstance(body, dict) else {})

    when_routed(app, lambda: app.server.before_request(before_request))


def when_routed(app: Any, then: Any) -> None:
    """Calls `then` once the app has its server and its prefix, which `init_app` may bring later."""
    if getattr(app, "routes", None):
        then()
        return
    setup = app._setup_routes

    def setup_and_call() -> None:
        setup()
        then()

    app._setup_routes = setup_and_call


def field(name: str) -> Any:
    """A field that Weft has added to the body of the callback request in hand."""
    fields = (context_value.get(None) or {}).get("weft")
    if fields is None and flask.has_request_context():
        fields = flask.g.get("weft")
    return (fields or {}).get(name)


def link_query() -> str:
    """The query of the page that the request is for, which may still be packed."""
    if field("link") is not None:
        return str(field("link"))
    headers = _headers()
    # A page that is not on Weft still names its URL as the Referer.
    return str(headers.get("X-Weft-Link") or urlsplit(headers.get("Referer", "")).query)


def _headers() -> Any:
    if flask.has_request_context():
        return flask.request.headers
    # There is no request while Dash checks a layout at start-up, or on a WebSocket.
    with contextlib.suppress(AttributeError, RuntimeError, LookupError):
        return current_app().backend.request_adapter().headers
    return {}
