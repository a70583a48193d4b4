"""An app for test_fast.py, on the server that BACKEND names."""

import asyncio
import io
import os
import time

import dash
from dash import Input, Output, ctx, html

from dash_weft import Weft, link_state

BACKEND = os.environ.get("BACKEND", "flask")
weft = Weft(True, link_store=False, fast=True)
app = dash.Dash(__name__, plugins=[weft], **({} if BACKEND == "flask" else {"backend": BACKEND}))
app.layout = html.Div([html.P(f"Line {i}") for i in range(500)])
server = app.server
arrived = []


def on(name):
    return app.callback(Output(name, "data"), Input("in", "data"))


on("echo")(lambda value: value)
on("length")(lambda value: len(value))
on("fails")(lambda value: 1 / 0)
on("secret")(lambda value: "for members")
on("link")(lambda value: link_state())
on("cookies")(lambda value: ctx.cookies)


@on("login")
def login(value):
    ctx.response.set_cookie("user", value, httponly=True)
    return value


if BACKEND == "flask":

    @on("meet")
    def meet(count):
        """Ends once so many calls have come to it."""
        arrived.append(count)
        while len(arrived) < count:
            time.sleep(0.01)
        return "met"

    def guard(environ, start_response, inner=server.wsgi_app):
        """It is added after Weft, as an app's own middleware is, and reads the body."""
        body = environ["wsgi.input"].read(int(environ.get("CONTENT_LENGTH") or 0))
        if b"secret.data" in body and "user=" not in environ.get("HTTP_COOKIE", ""):
            start_response("403 Forbidden", [])
            return [b"Members only"]
        return inner({**environ, "wsgi.input": io.BytesIO(body)}, start_response)

    server.wsgi_app = guard
else:

    @on("meet")
    async def meet(count):
        arrived.append(count)
        while len(arrived) < count:
            await asyncio.sleep(0.01)
        return "met"

    async def guard():
        request = app.backend.request_adapter()
        if "_dash-update-component" not in request.full_path:
            return None
        body = request.get_json()
        body = await body if asyncio.iscoroutine(body) else body
        if body and body["output"] == "secret.data" and "user" not in request.cookies:
            return "Members only", 403

    app.backend.before_request(guard)
