"""Rewrites whole replies on their way out, on Flask, FastAPI and Quart.

It stands outside the app's own hooks, so guards see each request and `after_request` sees each
reply as they would without it.
"""

import asyncio
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from werkzeug.datastructures import EnvironHeaders, Headers
from werkzeug.wsgi import ClosingIterator


@dataclass
class Asked:
    method: str
    #: Below the app's prefix, such as `_dash-layout`.
    route: str
    #: Most replies are small and are not files, so the headers are read only if they are wanted.
    read_headers: Callable[[], Headers]

    @cached_property
    def headers(self) -> Headers:
        """What is changed here while a rewrite is chosen reaches the app."""
        return self.read_headers()

    @property
    def was_read(self) -> bool:
        return "headers" in vars(self)


#: Gives the new body, and may change the headers. `Content-Length` is then set for it.
Rewrite = Callable[[Headers, bytes], bytes]
Choose = Callable[[Asked], Rewrite | None]

#: A larger reply is passed on as it comes, so as not to hold it in memory.
MAX_BYTES = 64 * 2**20
#: Marks the request of a call within a batch, whose reply is not one to the browser.
IN_BATCH = "weft.in_batch"


def wrap_server(app: Any, wsgi: Callable[[Any], Any], asgi: Callable[[Any], Any]) -> None:
    """Puts one of two middlewares around the app's server, which it must have by now."""
    server = app.server
    if hasattr(server, "wsgi_app"):
        server.wsgi_app = wsgi(server.wsgi_app)
    elif hasattr(server, "asgi_app"):
        server.asgi_app = asgi(server.asgi_app)
    elif getattr(server, "middleware_stack", None):
        server.middleware_stack = asgi(server.middleware_stack)
    elif hasattr(server, "build_middleware_stack"):
        # Starlette builds its stack on the first request, and would put later middleware outside.
        build = server.build_middleware_stack
        server.build_middleware_stack = lambda: asgi(build())


def route_of(app: Any, path: str, root_path: str = "") -> str | None:
    """The part of a request's path below the app's prefix. ASGI's paths start with `root_path`."""
    if root_path and path.startswith(f"{root_path}/"):
        path = path.removeprefix(root_path)
    prefix = app.config.routes_pathname_prefix
    return path.removeprefix(prefix) if path.startswith(prefix) else None


def rewrite_replies(app: Any, choose: Choose, least: int = 0) -> None:
    """Asks `choose` about each request. Only a 200 with no encoding, and a known length of at
    least `least` bytes, is rewritten."""
    wrap_server(app, partial(_wsgi, app, choose, least), partial(_asgi, app, choose, least))


def _is_whole(status: int, headers: Iterable[tuple[str, str]], least: int) -> bool:
    named = {name.lower(): value for name, value in headers}
    length = named.get("content-length", "")
    fits = length.isdecimal() and least <= int(length) <= MAX_BYTES
    return status == 200 and fits and "content-encoding" not in named


def _apply(rewrite: Rewrite, headers: Headers, chunks: Iterable[bytes]) -> bytes:
    body = rewrite(headers, b"".join(chunks))
    headers["Content-Length"] = str(len(body))
    return body


def _wsgi(app: Any, choose: Choose, least: int, inner: Any) -> Any:
    def middleware(environ: dict[str, Any], start_response: Any) -> Any:
        route = route_of(app, environ.get("PATH_INFO", ""))
        if route is None or environ["REQUEST_METHOD"] == "HEAD" or IN_BATCH in environ:
            return inner(environ, start_response)
        given = EnvironHeaders(environ)
        asked = Asked(environ["REQUEST_METHOD"], route, lambda: Headers(given))
        rewrite = choose(asked)
        if asked.was_read:
            for name, value in set(asked.headers) - set(given):
                environ[f"HTTP_{name.upper().replace('-', '_')}"] = value
        if rewrite is None:
            return inner(environ, start_response)
        held: list[tuple[str, Headers]] = []
        written: list[bytes] = []

        def hold(status: str, headers: list[tuple[str, str]], error: Any = None) -> Any:
            held.clear()
            if error or not _is_whole(int(status[:3]), headers, least):
                return start_response(status, headers, error)
            held.append((status, Headers(headers)))
            return written.append

        # An app may start its reply only as the first chunk is asked for.
        def passed(chunks: Iterable[bytes]) -> Iterator[bytes]:
            for chunk in chunks:
                if held:
                    written.append(chunk)
                else:
                    yield chunk
            for status, headers in held:
                body = _apply(rewrite, headers, written)
                start_response(status, headers.to_wsgi_list())
                yield body

        result = inner(environ, hold)
        return ClosingIterator(passed(result), getattr(result, "close", None))

    return middleware


def _asgi(app: Any, choose: Choose, least: int, inner: Any) -> Any:
    async def middleware(scope: dict[str, Any], receive: Any, send: Any) -> None:
        is_http = scope["type"] == "http" and scope["method"] != "HEAD" and IN_BATCH not in scope
        route = route_of(app, scope["path"], scope.get("root_path", "")) if is_http else None
        read = partial(_decode, scope.get("headers", []))
        asked = None if route is None else Asked(scope["method"], route, read)
        rewrite = asked and choose(asked)
        if not asked or not rewrite:
            await inner(scope, receive, send)
            return
        start: dict[str, Any] = {}
        chunks: list[bytes] = []

        async def hold(message: dict[str, Any]) -> None:
            kind = message["type"]
            if kind == "http.response.start":
                if _is_whole(message["status"], _decode(message.get("headers", [])), least):
                    start.update(message)
                    return
            elif start and kind == "http.response.body":
                chunks.append(message.get("body", b""))
                if message.get("more_body"):
                    return
                headers = _decode(start["headers"])
                body = await asyncio.to_thread(_apply, rewrite, headers, chunks)
                start["headers"] = _encode(headers)
                message = {"type": kind, "body": body}
            if start:
                await send(dict(start))
                start.clear()
            await send(message)

        await inner({**scope, "headers": _encode(asked.headers)}, receive, hold)

    return middleware


def _decode(raw: Iterable[tuple[bytes, bytes]]) -> Headers:
    return Headers([(name.decode("latin-1"), value.decode("latin-1")) for name, value in raw])


def _encode(headers: Headers) -> list[tuple[bytes, bytes]]:
    return [(name.lower().encode("latin-1"), value.encode("latin-1")) for name, value in headers]
