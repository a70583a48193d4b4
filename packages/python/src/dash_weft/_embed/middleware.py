"""Applies a `Policy` outside the app's own hooks, so that a refusal or an error can be read too."""

from functools import update_wrapper
from typing import Any

from .._delivery.headers import from_asgi, to_asgi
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

    return update_wrapper(application, inner, (), ())


class AroundAsgi:
    def __init__(self, app: Any, policy: Policy) -> None:
        self.__wrapped__ = app
        self._policy = policy

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        policy = self._policy
        path = scope.get("path", "").removeprefix(scope.get("root_path", ""))
        if scope["type"] != "http" or not policy.covers(path):
            await self.__wrapped__(scope, receive, send)
            return
        request = from_asgi(scope["headers"])
        origin = request.get("origin", "")
        asked = request.get("access-control-request-headers")
        if answer := policy.preflight(scope["method"], origin, asked):
            await send({"type": "http.response.start", "status": 204, "headers": to_asgi(answer)})
            await send({"type": "http.response.body"})
            return

        async def amended(message: dict[str, Any]) -> None:
            if message["type"] == "http.response.start":
                headers = policy.amend(origin, list(from_asgi(message.get("headers", []))))
                message = {**message, "headers": to_asgi(headers)}
            await send(message)

        await self.__wrapped__(scope, receive, amended)
