"""Makes requests to the app inside this process, so that its own request hooks run as they do live."""

import asyncio
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

import flask
from werkzeug.test import Client as WsgiClient


@dataclass
class Response:
    status: int
    body: bytes = b""
    #: The names of the cookies that it sets.
    cookies: frozenset[str] = frozenset()


class Client:
    def __init__(self, app: Any) -> None:
        self._server = app.server
        self._routes: str = app.config.routes_pathname_prefix
        #: The path under which a browser finds the app.
        self.prefix: str = app.config.requests_pathname_prefix

    def get(self, route: str, accept: str = "*/*") -> Response:
        """`route` is below the app's prefix, unless it begins with a slash."""
        return self._request("GET", route, {"Accept": accept}, b"")

    def post(self, route: str, body: bytes) -> Response:
        return self._request("POST", route, {"Content-Type": "application/json"}, body)

    def _request(self, method: str, route: str, headers: dict[str, str], body: bytes) -> Response:
        target = route if route.startswith("/") else self._routes + route
        if not isinstance(self._server, flask.Flask):
            return asyncio.run(_over_asgi(self._server, method, target, headers, body))
        client = WsgiClient(self._server, use_cookies=False)
        with client.open(target, method=method, headers=headers, data=body) as reply:
            return Response(reply.status_code, reply.get_data(), _cookies_in(reply.headers))


def _cookies_in(headers: Iterable[tuple[str, str]]) -> frozenset[str]:
    return frozenset(
        value.partition("=")[0] for name, value in headers if name.lower() == "set-cookie"
    )


async def _over_asgi(
    server: Any, method: str, target: str, headers: dict[str, str], body: bytes
) -> Response:
    path, _, query = target.partition("?")
    sent = {**headers, "Host": "localhost", "Content-Length": str(len(body))}
    scope = {
        "type": "http",
        "asgi": {"version": "3.0"},
        "http_version": "1.1",
        "scheme": "http",
        "method": method,
        "path": unquote(path),
        "raw_path": path.encode(),
        "root_path": "",
        "query_string": query.encode(),
        "headers": [(name.lower().encode(), value.encode()) for name, value in sent.items()],
        "client": ("127.0.0.1", 0),
        "server": ("localhost", 80),
    }
    inbox: asyncio.Queue[dict[str, Any]] = asyncio.Queue()
    inbox.put_nowait({"type": "http.request", "body": body})
    response = Response(500)

    async def send(message: dict[str, Any]) -> None:
        response.body += message.get("body", b"")
        if message["type"] == "http.response.start":
            response.status = message["status"]
            response.cookies = _cookies_in(
                (n.decode(), v.decode("latin-1")) for n, v in message["headers"]
            )

    await server(scope, inbox.get, send)
    return response
