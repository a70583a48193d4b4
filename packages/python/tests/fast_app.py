"""An app for test_fast.py, on the server that BACKEND names."""

import asyncio
import io
import os
import threading
import time

import dash
from dash import Input, Output, ctx, html

from dash_weft import Weft, link_state

BACKEND = os.environ.get("BACKEND", "flask")
weft = Weft(True, link_store=False, fast=True)
# With asgiref installed, Dash on Flask would start a thread of its own for each call.
arguments = {"use_async": False} if BACKEND == "flask" else {"backend": BACKEND}
app = dash.Dash(__name__, plugins=[weft], **arguments)
app.layout = html.Div([html.P(f"Line {i}") for i in range(500)])
server = app.server
counted = []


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


on("sleeps")(lambda seconds: time.sleep(seconds) or seconds)
on("large")(lambda size: "x" * size)
on("counts")(lambda value: counted.append(value) or counted.count(value))
on("threads")(lambda value: threading.get_ident())


@on("maybe_login")
def maybe_login(value):
    return login(value) if value else None


@on("private")
def private(value):
    ctx.response.set_header("Cache-Control", "private")
    return value


if BACKEND == "flask":

    def guard(environ, start_response, inner=server.wsgi_app):
        """It is added after Weft, as an app's own middleware is, and reads the body."""
        body = environ["wsgi.input"].read(int(environ.get("CONTENT_LENGTH") or 0))
        if b"secret.data" in body and "user=" not in environ.get("HTTP_COOKIE", ""):
            start_response("403 Forbidden", [])
            return [b"Members only"]
        return inner({**environ, "wsgi.input": io.BytesIO(body)}, start_response)

    server.wsgi_app = guard
else:

    async def guard():
        request = app.backend.request_adapter()
        if "_dash-update-component" not in request.full_path:
            return None
        body = request.get_json()
        body = await body if asyncio.iscoroutine(body) else body
        if body and body["output"] == "secret.data" and "user" not in request.cookies:
            return "Members only", 403

    app.backend.before_request(guard)
