"""Rewrites chosen replies on their way out, on Flask, FastAPI and Quart.

It comes after the app's own hooks, so they see each reply as on stock. A reply is judged by its
route and its headers before any of it is held, and one that is not chosen is not touched.
"""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, update_wrapper
from typing import Any

import flask
from werkzeug.datastructures import Headers

from .adapters import passes_bytes
from .encoding import Encoding, choose_encoding
from .headers import from_asgi, to_asgi


@dataclass
class Asked:
    method: str
    #: Below the app's prefix, such as `_dash-layout`.
    route: str
    query: str
    headers: Headers
    passes_bytes: bool

    @property
    def encoding(self) -> Encoding | None:
        return choose_encoding(self.headers.get("Accept-Encoding")) if self.passes_bytes else None


@dataclass
class Reply:
    status: int
    headers: Headers
    body: bytes


@dataclass
class Rule:
    #: Changes the reply in place. `Content-Length` is then set for it.
    rewrite: Callable[[Reply], None]
    #: A larger reply is passed on as it comes, and so is one of unknown length.
    max_bytes: int
    #: Asked once the app has begun its reply.
    applies: Callable[[], bool] = lambda: True
    #: Keeps the app's own compression off the reply, as `rewrite` has a copy ready.
    wants_plain: bool = False

    def takes(self, status: int, headers: Headers) -> bool:
        fits = status == 200 and 0 <= headers.get("Content-Length", -1, int) <= self.max_bytes
        return (fits or status == 304) and "Content-Encoding" not in headers and self.applies()


Choose = Callable[[Asked], Rule | None]


def route_of(app: Any, path: str, root_path: str = "") -> str | None:
    """The part of a request's path below the app's prefix. ASGI's paths start with `root_path`."""
    if root_path and path.startswith(f"{root_path}/"):
        path = path.removeprefix(root_path)
    prefix = app.config.routes_pathname_prefix
    return path.removeprefix(prefix) if path.startswith(prefix) else None


def rewrite_replies(app: Any, choose: Choose) -> None:
    """The app must have its server by now."""
    server, asgi = app.server, partial(_around_asgi, app, choose)
    if hasattr(server, "wsgi_app"):
        server.process_response = _after_flask_hooks(app, choose, server.process_response)
    elif hasattr(server, "asgi_app"):
        server.asgi_app = asgi(server.asgi_app)
    elif getattr(server, "middleware_stack", None):
        server.middleware_stack = asgi(server.middleware_stack)
    elif hasattr(server, "build_middleware_stack"):
        # Starlette builds its stack on the first request, and would put later middleware outside.
        build = server.build_middleware_stack
        server.build_middleware_stack = lambda: asgi(build())


def _after_flask_hooks(app: Any, choose: Choose, process: Any) -> Any:
    """Flask's own `start_response` then comes at its usual moment, which monitoring relies on."""

    def process_response(*args: Any, **kwargs: Any) -> Any:
        request = flask.request
        route = route_of(app, request.path)
        if route is None or request.method == "HEAD":
            return process(*args, **kwargs)
        query, headers = request.query_string.decode("latin-1"), Headers(request.headers)
        rule = choose(Asked(request.method, route, query, headers, passes_bytes(request.environ)))
        if rule and rule.wants_plain:
            request.environ["HTTP_ACCEPT_ENCODING"] = "identity"
        response = process(*args, **kwargs)
        if rule and _is_in_hand(response) and rule.takes(response.status_code, response.headers):
            response.direct_passthrough = False
            body = response.get_data() if response.status_code == 200 else b""
            reply = Reply(response.status_code, response.headers, body)
            rule.rewrite(reply)
            if reply.body is not body:
                response.status_code, response.data = reply.status, reply.body
        return response

    return update_wrapper(process_response, process, (), ())


def _is_in_hand(response: flask.Response) -> bool:
    """Bytes or an open file. A generator could take any time, and X-Sendfile is the proxy's work."""
    is_file = response.direct_passthrough and "X-Sendfile" not in response.headers
    return is_file or (response.is_sequence and not response.direct_passthrough)


def _around_asgi(app: Any, choose: Choose, inner: Any) -> Any:
    async def middleware(scope: dict[str, Any], receive: Any, send: Any) -> None:
        rule = None
        if scope["type"] == "http" and scope["method"] != "HEAD":
            route = route_of(app, scope["path"], scope.get("root_path", ""))
            if route is not None:
                headers = from_asgi(scope["headers"])
                query = scope.get("query_string", b"").decode("latin-1")
                rule = choose(Asked(scope["method"], route, query, headers, passes_bytes(scope)))
        if rule and rule.wants_plain:
            others = [pair for pair in scope["headers"] if pair[0].lower() != b"accept-encoding"]
            scope = {**scope, "headers": others}
        await inner(scope, receive, _rewriting(rule, send) if rule else send)

    return update_wrapper(middleware, inner, (), ())


def _rewriting(rule: Rule, send: Any) -> Any:
    start: dict[str, Any] = {}
    chunks: list[bytes] = []

    async def send_rewritten(message: dict[str, Any]) -> None:
        kind = message["type"]
        if kind == "http.response.start":
            if rule.takes(message["status"], from_asgi(message.get("headers", []))):
                start.update(message)
                return
        elif start and kind == "http.response.body":
            chunks.append(message.get("body", b""))
            if message.get("more_body"):
                return
            reply = Reply(start["status"], from_asgi(start.get("headers", [])), b"".join(chunks))
            await asyncio.to_thread(rule.rewrite, reply)
            reply.headers.remove("Content-Length")
            if reply.status == 200:
                reply.headers["Content-Length"] = str(len(reply.body))
            start.update(status=reply.status, headers=to_asgi(reply.headers))
            message = {"type": kind, "body": reply.body}
        if start:
            await send(dict(start))
            start.clear()
        await send(message)

    return send_rewritten
