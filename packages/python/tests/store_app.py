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


if __name__ == "__main__":
    app.run()
