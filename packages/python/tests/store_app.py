"""The app that the tests of the link store serve."""

import os

from dash import Dash, html

from dash_weft import Weft

backend = os.environ.get("BACKEND", "flask")
app = Dash(
    __name__, backend=backend, plugins=[Weft(link_store_quota=int(os.environ.get("QUOTA", 2**28)))]
)
app.layout = html.P("Links")
server = app.server

if "GUARD" in os.environ:
    LOGIN = "Basic YTpi"
    if backend == "flask":
        import dash_auth

        dash_auth.BasicAuth(app, {"a": "b"}, secret_key="test")
    elif backend == "quart":
        import quart

        @server.before_request
        async def check():
            return None if quart.request.headers.get("Authorization") == LOGIN else ("", 401)
    else:
        import fastapi

        @server.middleware("http")
        async def guard(request, call_next):
            is_known = request.headers.get("Authorization") == LOGIN
            return await call_next(request) if is_known else fastapi.Response(status_code=401)


if "HOOKS" in os.environ:
    if backend == "flask":
        import flask

        @server.before_request
        def before():
            flask.request.get_data()

        @server.after_request
        def after(response):
            response.headers["X-Size"] = len(flask.request.get_data())
            return response
    elif backend == "quart":
        import quart

        @server.before_request
        async def before():
            await quart.request.get_data()

        @server.after_request
        async def after(response):
            response.headers["X-Size"] = len(await quart.request.get_data())
            return response
    else:

        @server.middleware("http")
        async def around(request, call_next):
            size = len(await request.body())
            response = await call_next(request)
            response.headers["X-Size"] = str(size)
            return response


if __name__ == "__main__":
    app.run()
