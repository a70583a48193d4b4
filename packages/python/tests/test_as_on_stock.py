"""Plain `Weft()` beside stock, request by request: the status, the headers, and when each goes out."""

import base64
import re

import brotli
import flask
import pytest
from apig_wsgi import make_lambda_handler
from dash import Dash, Input, Output, ctx, html
from werkzeug.test import EnvironBuilder
from werkzeug.wsgi import FileWrapper

from dash_weft import Weft

TEXT = "Terms and conditions. " * 500
BROWSER = {"Accept": "text/html,*/*", "Accept-Encoding": "gzip, br"}
CALL = {
    "output": "out.children",
    "outputs": {"id": "out", "property": "children"},
    "inputs": [{"id": "out", "property": "title", "value": "x"}],
    "changedPropIds": [],
}
LIBRARY = "/_dash-component-suites/dash/html/dash_html_components.min.js"


class Site:
    """An app with routes of its own, which notes the order of what happens in each request."""

    def __init__(self, folder, weft):
        self.events = events = []
        self.app = app = Dash(__name__, assets_folder=str(folder), plugins=[weft] if weft else [])
        app.layout = lambda: html.P(TEXT + str(flask.session.get("user") if flask.request else ""))
        server, server.secret_key = app.server, "secret"
        server.before_request(lambda: flask.session.get("user") and None)
        server.teardown_request(lambda error: events.append("teardown"))

        @app.callback(Output("out", "children"), Input("out", "title"))
        def answer(title):
            ctx.response.set_cookie("seen", title)
            return TEXT

        def relayed():
            for _ in range(3):
                events.append("made")
                yield TEXT.encode()

        length = {"Content-Length": str(3 * len(TEXT))}
        for name, view in {
            "page": lambda: f"<html><body>{TEXT}</body></html>",
            "data.json": lambda: flask.jsonify(TEXT),
            "download": lambda: flask.send_file(folder / "style.css", as_attachment=True),
            "relayed": lambda: flask.Response(relayed(), headers=length),
            "moved": lambda: flask.redirect("/page"),
            "broken": lambda: 1 / 0,
        }.items():
            server.add_url_rule(f"/own/{name}", name, view)

    def ask(self, path, headers=None, **request):
        environ = EnvironBuilder(path, headers={**BROWSER, **(headers or {})}, **request)
        seen = {}

        def start_response(status, headers):
            self.events.append("start_response")
            seen.update(status=status, headers=[pair for pair in headers if pair[0] != "Date"])

        self.events.clear()
        result = self.app.server(environ.get_environ(), start_response)
        self.events.append("returned a file" if isinstance(result, FileWrapper) else "returned")
        body = b"".join(self.events.append("sent") or chunk for chunk in result)
        getattr(result, "close", list)()
        return {**seen, "body": body, "events": list(self.events)}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assets")
    (folder / "style.css").write_text(TEXT)
    (folder / "export.csv").write_text(TEXT)
    return lambda **options: Site(folder, options and Weft(link_store=False, **options))


def values(reply, name):
    return [value for key, value in reply["headers"] if key == name]


OWN_ROUTES = [f"/own/{name}" for name in ("page", "data.json", "download", "relayed", "moved")]
REQUESTS = [
    *((path, {}) for path in [*OWN_ROUTES, "/own/broken", "/_dash-layout", "/_dash-dependencies"]),
    *((f"/assets/{name}", {}) for name in ("style.css", "export.csv", "missing.css")),
    ("/assets/style.css", {"headers": {"Range": "bytes=5-20"}}),
    ("/assets/style.css", {"headers": {"If-None-Match": "*"}}),
    ("/assets/style.css", {"method": "HEAD"}),
    ("/_dash-update-component", {"method": "POST", "json": CALL}),
    ("/_dash-update-component", {"method": "POST", "data": "not JSON"}),
    ("/_dash-component-suites/nothing/a.js", {}),
    ("/_favicon.ico", {}),
]


@pytest.mark.parametrize(("path", "request_"), REQUESTS)
def test_what_is_not_a_file_of_a_package_goes_as_on_stock(site, path, request_):
    stock = site().ask(path, **request_)
    assert site(url_state=True).ask(path, **request_) == stock
    assert site(fast=["batch"], compress=False).ask(path, **request_) == stock


@pytest.mark.parametrize("path", OWN_ROUTES)
def test_a_route_of_the_apps_own_goes_as_on_stock_with_fast_too(site, path):
    assert site(fast=True).ask(path) == site().ask(path)


def test_the_page_differs_only_in_its_text(site):
    stock, weft = site().ask("/"), site(url_state=True).ask("/")
    assert b"</body>" in weft["body"]
    for reply in stock, weft:
        reply["headers"].remove(("Content-Length", str(len(reply.pop("body")))))
    assert weft == stock


def test_a_file_of_a_package_differs_only_in_its_encoding(site):
    stock, weft = site().ask(LIBRARY), site(url_state=True).ask(LIBRARY)
    assert (brotli.decompress(weft["body"]), weft["events"]) == (stock["body"], stock["events"])
    assert site(compress=False).ask(LIBRARY) == stock


@pytest.mark.parametrize("path", [LIBRARY, "/", "/_dash-layout", "/assets/style.css"])
def test_there_is_one_vary_line_and_it_keeps_the_apps_own(site, path):
    weft = site(fast=True)
    replies = [weft.ask(path)]
    for tag in values(replies[0], "ETag"):
        replies.append(weft.ask(path, {"If-None-Match": tag}))
        assert replies[1]["status"].startswith("304")
    for reply in replies:
        assert values(reply, "Vary") == ["Cookie, Accept-Encoding"]


@pytest.mark.parametrize("options", [{"url_state": True}, {"fast": True}, {"compress": True}])
def test_on_aws_lambda_nothing_is_compressed(site, options):
    handler = make_lambda_handler(site(**options).app.server)

    def get(path):
        event = {"version": "1.0", "httpMethod": "GET", "path": path, "headers": BROWSER}
        reply = handler(event, None)
        assert (reply["statusCode"], reply["headers"].get("Content-Encoding")) == (200, None)
        return base64.b64decode(reply["body"]) if reply["isBase64Encoded"] else reply["body"]

    page = get("/")
    assert '"batch"' not in page
    for path in ["/_dash-layout", "/assets/style.css", *re.findall('src="(/[^"?]*)', page)]:
        assert get(path)
