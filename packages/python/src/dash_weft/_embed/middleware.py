"""Applies a `Policy` outside the app's own hooks, so that a refusal or an error can be read too."""

from typing import Any

from .origins import Headers, Policy


def around_wsgi(inner: Any, policy: Policy) -> Any:
    def application(environ: dict[str, Any], start_response: Any) -> Any:
        if not policy.covers(environ.get("PATH_INFO", "")):
            return inner(environ, start_response)
        origin = environ.get("HTTP_ORIGIN", "")
        asked = environ.get("HTTP_ACCESS_CONTROL_REQUEST_HEADERS")
        if answer := policy.preflight(environ["REQUEST_METHOD"], origin, asked):
            start_response("204 No Content", answer)
            return []

        def start(status: str, headers: Headers, *rest: Any) -> Any:
            return start_response(status, policy.amend(origin, headers), *rest)

        return inner(environ, start)

    return application


class AroundAsgi:
    def __init__(self, app: Any, policy: Policy) -> None:
        self._inner = app
        self._policy = policy

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        policy = self._policy
        path = scope.get("path", "").removeprefix(scope.get("root_path", ""))
        if scope["type"] != "http" or not policy.covers(path):
            await self._inner(scope, receive, send)
            return
        request = dict(_decoded(scope["headers"]))
        origin = request.get("origin", "")
        asked = request.get("access-control-request-headers")
        if answer := policy.preflight(scope["method"], origin, asked):
            await send({"type": "http.response.start", "status": 204, "headers": _encoded(answer)})
            await send({"type": "http.response.body"})
            return

        async def amended(message: dict[str, Any]) -> None:
            if message["type"] == "http.response.start":
                headers = policy.amend(origin, _decoded(message.get("headers", [])))
                message = {**message, "headers": _encoded(headers)}
            await send(message)

        await self._inner(scope, receive, amended)


def _decoded(headers: list[tuple[bytes, bytes]]) -> Headers:
    return [(name.decode("latin-1"), value.decode("latin-1")) for name, value in headers]


def _encoded(headers: Headers) -> list[tuple[bytes, bytes]]:
    return [(name.lower().encode("latin-1"), value.encode("latin-1")) for name, value in headers]
