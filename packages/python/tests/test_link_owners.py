"""Which app can read a stored link."""

import base64
import json
import random
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import dash_auth
import flask
import pytest
from dash import Dash, Input, Output, html
from werkzeug.middleware.dispatcher import DispatcherMiddleware

from dash_weft import Weft, link, link_state
from dash_weft._links import pack

# Written by release 0.1.0 (4955baa).
STORES = Path(__file__).parent / "stores"
OLD = json.loads((STORES / "format-1.json").read_text())
LARGE = random.Random(1).randbytes(6000).hex()
STATE = pack.compress("text=private")


@pytest.fixture(params=["sqlite", "redis"])
def where(request, tmp_path):
    if request.param == "sqlite":
        return str(tmp_path / "links.db")
    return f"redis://127.0.0.1:{request.getfixturevalue('redis_server')().port}"


def app_of(where, module="app", weft=None, **config):
    app = Dash(module, plugins=[Weft(link_store=where, **weft or {})], **config)
    app.layout = html.P(id="out")
    return app


def put(app, host="localhost"):
    route = f"http://{host}{app.config.routes_pathname_prefix}_weft-links"
    return app.server.test_client().post(route, json={"state": STATE}).json["id"]


def get(app, link_id, host="localhost"):
    route = f"http://{host}{app.config.routes_pathname_prefix}_weft-links?id={link_id}"
    return app.server.test_client().get(route).json.get("state")


def call(app, **options):
    body = {"output": "out.children", "outputs": {"id": "out", "property": "children"}}
    route = f"{app.config.routes_pathname_prefix}_dash-update-component"
    inputs = [{"id": "out", "property": "id"}]
    reply = app.server.test_client().post(route, json={**body, "inputs": inputs, **options})
    return reply.json["response"]["out"]["children"]


def answer_with(app, function):
    app.callback(Output("out", "children"), Input("out", "id"))(lambda _: function())


def test_mounted_apps_keep_their_links_apart(where):
    public, staff = app_of(where), app_of(where, requests_pathname_prefix="/staff/")
    public.server.wsgi_app = DispatcherMiddleware(public.server.wsgi_app, {"/staff": staff.server})
    client = public.server.test_client()
    link_id = client.post("/staff/_weft-links", json={"state": STATE}).json["id"]
    assert client.get(f"/staff/_weft-links?id={link_id}").json == {"state": STATE}
    assert client.get(f"/_weft-links?id={link_id}").status_code == 404


def test_so_do_apps_of_other_modules_or_host_names(where):
    staff = app_of(where)
    link_id = put(staff, "staff.example.com")
    assert get(app_of(where, "src.app"), link_id, "STAFF.example.com:8443") == STATE
    assert get(app_of(where, "public"), link_id, "staff.example.com") is None
    assert get(staff, link_id, "www.example.com") is get(staff, link_id) is None


def test_an_id_or_a_host_cannot_name_the_path_of_another_app(tmp_path):
    link_id = put(app_of(tmp_path / "db", url_base_pathname="/staff/"), "example.com")
    public = app_of(tmp_path / "db")
    answer_with(public, lambda: link_state(text="")["text"])
    assert call(public, link=f"_weft=1s.staff/{link_id}") == ""
    client = public.server.test_client()
    reply = client.get(f"/_weft-links?id={link_id}", headers={"Host": "example.com/staff"})
    assert reply.status_code in (400, 404)
    link_id = put(app_of(tmp_path / "db", url_base_pathname="/staff/"))
    assert call(public, link=f"_weft=1s.staff/{link_id}") == ""


def test_workers_that_a_proxy_calls_by_address_share_their_links(tmp_path):
    link_id = put(app_of(tmp_path / "db"), "10.0.0.1:8000")
    for host in ("10.0.0.2:8001", "[::1]", "localhost:8050"):
        assert get(app_of(tmp_path / "db"), link_id, host) == STATE


def test_a_script_has_the_links_of_its_module(tmp_path):
    (tmp_path / "sales.py").write_text(
        "import dash, dash_weft\n"
        "dash.Dash(__name__, plugins=[dash_weft.Weft(link_store='db')])\n"
        f"print(dash_weft.link('/', text={LARGE!r}), end='')"
    )
    url = subprocess.check_output([sys.executable, "sales.py"], cwd=tmp_path, text=True)
    link_id = url.removeprefix("/?_weft=1s.")
    assert get(app_of(tmp_path / "db", "sales"), link_id, "example.com")
    assert not get(app_of(tmp_path / "db", "other"), link_id, "example.com")


def test_a_name_takes_the_place_of_the_module_and_the_host(tmp_path, monkeypatch):
    link_id = put(app_of(tmp_path / "db"), "old.example.com")
    monkeypatch.setenv("DASH_WEFT_LINK_STORE_NAME", "app@old.example.com")
    assert get(app_of(tmp_path / "db", "renamed"), link_id, "new.example.com") == STATE
    monkeypatch.setenv("DASH_WEFT_LINK_STORE_NAME", "other")
    assert get(app_of(tmp_path / "db"), link_id, "old.example.com") is None
    monkeypatch.setenv("DASH_WEFT_LINK_STORE_NAME", "a/b")
    with pytest.raises(ValueError, match='text with no "/"'):
        app_of(tmp_path / "db")


def test_links_stored_by_the_first_release_open(where):
    if "://" in where:
        import redis

        redis.Redis.from_url(where).mset(OLD["redis"])
    else:
        shutil.copy(STORES / "format-1.sqlite3", where)
    for old in OLD["links"]:
        app = app_of(where, **old["config"])
        answer_with(app, lambda: link_state()["text"])
        assert get(app, put(app)) == STATE
        assert pack.inflate(get(app, old["id"], "example.com")) == old["query"]
        assert f"text={call(app, link='_weft=1s.' + old['id'])}" == old["query"]
    assert get(app_of(where, url_base_pathname="/else/"), OLD["links"][0]["id"]) is None


def test_an_old_row_can_be_given_to_one_app_as_the_upgrade_note_says(tmp_path):
    where = shutil.copy(STORES / "format-1.sqlite3", tmp_path / "db")
    with closing(sqlite3.connect(where, isolation_level=None)) as db:
        db.execute("UPDATE links SET name = 'app@*/mounted' || name WHERE name LIKE '/%'")
    old = OLD["links"][-1]
    assert get(app_of(where, **old["config"]), old["id"], "example.com")
    assert get(app_of(where), old["id"]) is None


@pytest.mark.parametrize("source", [0, 1])
@pytest.mark.parametrize(
    ("url", "target"),
    [("/", 0), ("/page", 0), ("/second", 1), ("https://example.com/second/a", 1), ("", None)],
)
def test_link_stores_for_the_app_that_it_leads_to(tmp_path, source, url, target):
    server = flask.Flask("app")
    apps = [app_of(tmp_path / "db", server=server, url_base_pathname=p) for p in ("/", "/second/")]
    answer_with(apps[source], lambda: link(url, text=LARGE))
    answer_with(apps[1 - source], str)
    link_id = call(apps[source]).removeprefix(f"{url}?_weft=1s.")
    opens = [i for i, app in enumerate(apps) if get(app, link_id)]
    assert opens == [source if target is None else target]


def test_link_state_reads_the_store_of_the_app_that_is_asked(tmp_path):
    server = flask.Flask("app")
    first, last = [
        app_of(tmp_path / "db", server=server, url_base_pathname=p) for p in ["/", "/b/"]
    ]
    for app in (first, last):
        answer_with(app, lambda: link_state(text="")["text"])
    field = f"_weft=1s.{put(first)}"
    assert (call(first, link=field), call(last, link=field)) == ("private", "")


@pytest.mark.parametrize(
    ("public", "url", "start"),
    [
        (["/"], "/", "/#_weft=1z."),
        (["/"], "/a", "/a?_weft=1s."),
        (["/", "/_weft-links"], "/", "/?"),
    ],
)
def test_link_is_long_for_a_public_page_whose_store_needs_a_login(tmp_path, public, url, start):
    app = app_of(tmp_path / "db")
    dash_auth.BasicAuth(app, {"a": "b"}, public_routes=public, secret_key="test")
    with app.server.test_request_context(headers={"Authorization": base64.b64encode(b"a:b")}):
        assert link(url, text=LARGE).startswith(start)


def test_a_redis_cluster_is_refused_by_name(serve, tmp_path, caplog):
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not installed")
    from conftest import free_port

    options = [
        "--cluster-enabled",
        "yes",
        "--cluster-port",
        str(free_port()),
        "--dir",
        str(tmp_path),
    ]
    node = serve("redis-server", "--port", "{port}", "--bind", "127.0.0.1", *options)
    client = app_of(f"redis://127.0.0.1:{node.port}").server.test_client()
    assert client.post("/_weft-links", json={"state": STATE}).status_code == 503
    assert "A Redis cluster cannot be a link store" in caplog.text


def test_an_app_that_moves_to_another_server_takes_its_store_along(tmp_path):
    app, server = app_of(tmp_path / "db"), flask.Flask("real")
    app.init_app(server)
    assert app.server is server
    assert get(app, put(app)) == STATE


def test_with_no_request_link_stores_for_the_app_made_last(tmp_path):
    earlier = app_of(False)
    earlier.server.test_client().get("/")
    last = app_of(tmp_path / "db")
    assert get(last, link("/", text=LARGE).removeprefix("/?_weft=1s."))
