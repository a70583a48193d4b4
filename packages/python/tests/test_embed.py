import http.client

import dash
import pytest
from dash import html

from dash_weft import Weft

WIKI = "https://wiki.example.com"
COMMANDS = {
    "flask": ["python", "-m", "flask", "--app", "embed_app:server", "run", "--port", "{port}"],
    "quart": ["python", "-m", "uvicorn", "embed_app:server", "--port", "{port}"],
    "fastapi": ["python", "-m", "uvicorn", "embed_app:server", "--port", "{port}"],
}


@pytest.mark.parametrize("backend", COMMANDS)
def test_the_script_is_served_and_only_named_origins_are_allowed(serve, backend):
    port = serve(*COMMANDS[backend], BACKEND=backend).port

    def ask(path, method="GET", **headers):
        connection = http.client.HTTPConnection("127.0.0.1", port)
        connection.request(
            method, path, headers={k.replace("_", "-"): v for k, v in headers.items()}
        )
        return connection.getresponse()

    script = ask("/a/_weft/embed.js")
    assert script.headers["Content-Type"].startswith("text/javascript")
    assert b"weft-app" in script.read()
    assert ask("/a/_weft/embed.js", If_None_Match=script.headers["ETag"]).status == 304
    assert ask("/a/_dash-component-suites/dash_weft/static/weft-runtime.js").status == 200

    allowed = ask("/a/_dash-layout", Origin=WIKI).headers
    assert allowed.get_all("Access-Control-Allow-Origin") == [WIKI]
    assert allowed["Access-Control-Allow-Credentials"] == "true"
    preflight = ask(
        "/a/_dash-update-component", "OPTIONS", Origin=WIKI, Access_Control_Request_Headers="x-own"
    )
    assert (preflight.status, preflight.headers["Access-Control-Allow-Headers"]) == (204, "x-own")
    for path, origin in [("/a/_dash-layout", WIKI + ".other.test"), ("/ab/", WIKI)]:
        assert "Access-Control-Allow-Origin" not in ask(path, Origin=origin).headers


def test_a_guard_never_sees_a_preflight_and_its_refusal_can_be_read():
    app = dash.Dash(__name__, plugins=[Weft(link_store=False, embed_origins=[WIKI])])
    app.layout = html.P()
    app.server.before_request(lambda: ("Sign in", 401))
    client = app.server.test_client()
    assert client.options("/_dash-layout", headers={"Origin": WIKI}).status_code == 204
    refusal = client.get("/_dash-layout", headers={"Origin": WIKI})
    assert (refusal.status_code, refusal.headers["Access-Control-Allow-Origin"]) == (401, WIKI)


@pytest.mark.parametrize(
    "origin", ["*", "null", "wiki.example.com", f"{WIKI}/a", "https://*.a.test"]
)
def test_what_is_not_one_origin_is_refused(origin):
    with pytest.raises(ValueError, match="no path and no wildcard"):
        Weft(embed_origins=[origin])
