"""What `fast` starts with the page, what it learns, and which libraries it lets wait."""

import html as markup
import json
import os
import re
import shutil
import time
from pathlib import Path

import dash_ag_grid
import dash_bootstrap_components as dbc
import flask
import pytest
from dash import Dash, Input, Output, dcc, html
from dash.development.base_component import ComponentRegistry
from test_plotly_cut import BUNDLE
from werkzeug.middleware.proxy_fix import ProxyFix

from dash_weft import Weft
from dash_weft._delivery import index, libraries, visit_routes
from dash_weft._plotly import store as stores

BOTH = ["_dash-layout", "_dash-dependencies"]


@pytest.fixture(autouse=True)
def two_libraries(monkeypatch):
    """Other tests of this process may have imported more."""
    packages = {dash_ag_grid.__name__, dbc.__name__}
    monkeypatch.setattr(ComponentRegistry, "registry", packages)
    return packages


@pytest.fixture(autouse=True)
def store(monkeypatch, tmp_path_factory):
    """A small plotly.js, already cut, in a folder of the test's own."""
    folder = tmp_path_factory.mktemp("files")
    monkeypatch.setenv("TMPDIR", str(folder))
    (folder / "plotly.js").write_text(BUNDLE)
    monkeypatch.setattr(stores, "_source", lambda: folder / "plotly.js")
    monkeypatch.setattr(stores, "_key", stores._key.__wrapped__)
    made = stores.PartStore()
    monkeypatch.setattr(stores, "_cut_in_another_process", made.cut_here)
    made.cut_here()
    for module in index, visit_routes:
        monkeypatch.setattr(module, "store", made)
    return made


def make_app(layout=None, fast=True, url_state=False, **options):
    weft = Weft(link_store=False, fast=fast, url_state=url_state)
    app = Dash(__name__, plugins=[weft], **options)
    app.layout = html.P() if layout is None else layout
    return app


def page_of(app, path="/", **headers):
    return app.server.test_client(use_cookies=False).get(path, headers=headers).text


def plan_of(app, path="/", **headers):
    found = re.search('data-plan="(.*?)"', page_of(app, path, **headers))
    return json.loads(markup.unescape(found[1]))


def late_in(app, **headers):
    return sorted(re.findall('data-weft-library="(.*?)"', page_of(app, **headers)))


def test_plain_weft_and_an_embedding_page_get_the_scripts_as_they_are():
    for page in page_of(make_app(dcc.Graph(), False)), page_of(make_app(), Accept="text/html"):
        assert not re.search("weft_early|weft_libraries|<template", page)


def test_the_page_never_runs_the_layout_function():
    runs = []
    app = make_app(lambda: runs.append(1) or html.P())
    page_of(app)
    runs.clear()
    page_of(app)
    assert runs == []


def test_a_layout_function_waits_for_any_script_of_the_apps_own(tmp_path):
    (tmp_path / "own.js").write_text("0")
    for unknown in {"external_scripts": ["/other.js"]}, {"assets_folder": str(tmp_path)}:
        assert plan_of(make_app(html.P(), **unknown))["routes"] == BOTH
        assert plan_of(make_app(lambda: html.P(), **unknown))["routes"] == ["_dash-dependencies"]
    assert plan_of(make_app(lambda: html.P()))["routes"] == BOTH


@pytest.mark.parametrize(
    "launcher", ["login().then(() => new DashRenderer())", "var renderer = new DashRenderer(hooks)"]
)
def test_nothing_is_asked_for_before_a_launcher_of_the_apps_own(launcher):
    app = make_app()
    app.renderer = launcher
    assert plan_of(app)["routes"] == []


def wrap_in_middleware(server):
    inner = server.wsgi_app
    server.wsgi_app = lambda environ, start: inner(environ, start)


def wrap_views(server):
    for name, view in server.view_functions.items():
        server.view_functions[name] = lambda view=view, **parts: view(**parts)


@pytest.mark.parametrize(
    "change",
    [
        lambda server: setattr(server, "secret_key", "secret"),
        lambda server: server.before_request(lambda: None),
        lambda server: server.after_request(lambda reply: reply),
        wrap_in_middleware,
        wrap_views,
    ],
)
@pytest.mark.parametrize("is_before_plugging", [True, False])
def test_no_request_moves_if_a_file_could_set_a_cookie(change, is_before_plugging):
    app = Dash(__name__, server=flask.Flask(__name__))
    app.layout = dcc.Graph()
    steps = [lambda: change(app.server), lambda: Weft(link_store=False, fast=True).plug(app)]
    for step in steps if is_before_plugging else reversed(steps):
        step()
    plan = plan_of(app)
    assert (plan["routes"], plan["orderMatters"], late_in(app)) == ([], True, [])
    assert "report" not in plan


def test_a_cookie_from_a_proxy_turns_it_off_and_known_middleware_does_not():
    app = make_app(compress=True)
    app.server.wsgi_app = ProxyFix(app.server.wsgi_app)
    assert plan_of(app)["routes"] == plan_of(app, Cookie="_weft_key=1")["routes"] == BOTH
    assert plan_of(app, Cookie="_oauth2_proxy=1")["routes"] == []


def test_only_a_layout_function_costs_a_second_check_of_cookies():
    assert plan_of(make_app(lambda: html.P()))["checksOrder"]
    assert not plan_of(make_app(lambda: html.P()), Cookie="session=1")["checksOrder"]
    assert not plan_of(make_app(html.P()))["checksOrder"]


@pytest.mark.parametrize("url_state", [False, True])
def test_the_code_of_url_state_starts_with_a_page_that_has_it(monkeypatch, url_state):
    monkeypatch.setattr(index, "has_marks", lambda: False)
    assert (
        "weft-url-state." in str(plan_of(make_app(url_state=url_state))["scripts"])
    ) == url_state


def test_plotly_starts_early_only_where_the_layout_has_a_chart():
    def starts(layout, **options):
        plan = plan_of(make_app(layout, ["batch"], **options))
        return any("plotly.v" in route for route in plan["scripts"])

    assert starts(html.Div([dcc.Graph()]))
    assert not starts(html.P())
    assert not starts(dcc.Graph(), eager_loading=True)
    assert not starts(dcc.Graph(), external_scripts=["/own/plotly-basic.min.js"])


def test_a_known_library_waits_unless_the_layout_may_have_it():
    assert late_in(make_app()) == ["dash_ag_grid", "dash_bootstrap_components"]
    assert late_in(make_app(dbc.Badge())) == ["dash_ag_grid"]
    assert late_in(make_app(lambda: html.P(), suppress_callback_exceptions=True)) == []


def test_no_library_waits_beside_a_script_of_the_apps_own(tmp_path):
    (tmp_path / "own.js").write_text("0")
    assert late_in(make_app(assets_folder=str(tmp_path))) == []
    assert late_in(make_app(external_scripts=["/other.js"])) == []
    app = make_app(html.P(id="a"))
    app.clientside_callback("x => x", Output("a", "title"), Input("a", "id"))
    assert late_in(app) == []
    for own in "<script>0</script>", '<img onload="start()">':
        app = make_app()
        app.index_string = app.index_string.replace("<body>", f"<body>{own}")
        assert late_in(app) == []


def test_no_library_waits_beside_an_unknown_library_or_version(monkeypatch, two_libraries):
    with monkeypatch.context() as patch:
        patch.setattr(dbc, "__version__", "99.0.0")
        assert late_in(make_app()) == []
    monkeypatch.delitem(libraries.CAN_WAIT, dbc.__name__)
    assert late_in(make_app()) == []


@pytest.mark.parametrize("package", [*libraries.STAYS, *libraries.CAN_WAIT])
def test_no_known_library_uses_another_that_can_wait(package):
    from importlib.util import find_spec

    files = list(Path(find_spec(package).origin).parent.rglob("*.js"))
    assert files
    for other in libraries.CAN_WAIT.keys() - {package}:
        assert [file.name for file in files if other.encode() in file.read_bytes()] == []


def test_an_unchanged_session_is_not_set_again_with_a_file_of_wefts():
    app = make_app()
    app.server.secret_key = "secret"
    client = app.server.test_client()
    with client.session_transaction() as session:
        session.permanent = True
    core = plan_of(app)["plotly"]["route"].replace("*", "core")
    assert "Set-Cookie" in client.get("/_dash-layout").headers
    assert "Set-Cookie" not in client.get(f"/{core}").headers
    app = make_app()
    app.server.secret_key = "secret"
    app.server.before_request(lambda: flask.session.update(token="renewed"))
    assert "Set-Cookie" in app.server.test_client().get(f"/{core}").headers


def app_with_style(folder, **options):
    (folder / "own.css").write_text("p { color: red }" * 100)
    return make_app(assets_folder=str(folder), **options)


def style_of(app):
    return re.search(r'href="(/assets/own.css.*?)"', page_of(app))[1]


def test_a_browser_keeps_an_asset_until_its_content_changes(tmp_path):
    app = app_with_style(tmp_path)
    client, url = app.server.test_client(), style_of(app)
    reply = client.get(url, headers={"Accept-Encoding": "br"})
    assert reply.headers["Cache-Control"] == "private, max-age=31536000, immutable"
    assert (reply.content_encoding, reply.headers.getlist("Vary")) == ("br", ["Accept-Encoding"])
    os.utime(tmp_path / "own.css", (1, 1))
    assert style_of(app) == url
    (tmp_path / "own.css").write_text("p { color: blue }")
    os.utime(tmp_path / "own.css", (1, 1))
    assert style_of(app) != url
    for other in url, "/assets/own.css":
        assert client.get(other).headers["Cache-Control"] == "no-cache"


@pytest.mark.parametrize("header", [{"Set-Cookie": "token=new"}, {"Cache-Control": "no-store"}])
def test_an_asset_is_not_kept_with_a_cookie_or_against_the_apps_word(tmp_path, header):
    app = app_with_style(tmp_path)
    app.server.after_request(lambda reply: reply.headers.update(header) or reply)
    assert "max-age" not in app.server.test_client().get(style_of(app)).headers["Cache-Control"]


def test_plain_weft_names_an_asset_as_dash_does(tmp_path):
    app = app_with_style(tmp_path, fast=False)
    assert style_of(app) == f"/assets/own.css?m={(tmp_path / 'own.css').stat().st_mtime}"


def chart(kind):
    return dcc.Graph(figure={"data": [{"type": kind}]})


def test_a_fixed_layout_names_the_parts_and_chunks_that_are_shown():
    tabs = dcc.Tabs([dcc.Tab(chart("pie"), value="a"), dcc.Tab(chart("bar"), value="b")], value="b")
    app = make_app(html.Div([tabs, dcc.Dropdown()]))
    plan = plan_of(app)
    assert plan["plotly"]["first"] == ["core", "bar"]
    assert re.findall(r"async-(\w+)", str(plan["scripts"])) == ["dropdown", "graph"]
    client = app.server.test_client()
    for route in [*plan["scripts"], plan["plotly"]["route"].replace("*", "bar")]:
        assert "immutable" in client.get(f"/{route}").headers["Cache-Control"]


@pytest.mark.parametrize(
    ("script", "is_cut"),
    [
        ("// Plotly draws it\nlet plotly", True),
        ("Plotly.restyle(chart)", False),
        ("window['Plotly']", False),
        ("window.PlotlyLocales = []", False),
    ],
)
def test_plotly_is_whole_if_a_script_may_use_it(tmp_path, script, is_cut):
    (tmp_path / "own.js").write_text(script)
    inline, in_index = make_app(html.P(id="a")), make_app()
    inline.clientside_callback(f"() => {{ {script} }}", Output("a", "title"), Input("a", "id"))
    in_index.index_string = in_index.index_string.replace("<body>", f"<script>{script}</script>")
    for app in make_app(assets_folder=str(tmp_path)), inline, in_index:
        assert ("plotly" in plan_of(app)) == is_cut


def test_plotly_is_whole_beside_a_script_that_cannot_be_read_or_a_library_that_uses_it(
    monkeypatch, tmp_path, two_libraries, caplog
):
    app = make_app(external_scripts=["/other.js"])
    assert plan_of(app)["notes"] == [] == caplog.messages
    app = make_app(external_scripts=["/other.js"])
    app.enable_dev_tools(debug=True, dev_tools_hot_reload=False)
    assert plan_of(app)["notes"] == plan_of(app)["notes"] == caplog.messages
    assert "because /other.js, which Weft cannot read, may use Plotly" in caplog.text

    (tmp_path / "charts").mkdir()
    (tmp_path / "charts/main.js").write_text("0")
    (tmp_path / "charts/async-draw.js").write_text("Plotly.newPlot()")
    files = [
        {"relative_package_path": "main.js"},
        {"relative_package_path": "async-draw.js", "async": True},
    ]
    resources = [{**file, "namespace": "charts"} for file in files]
    (tmp_path / "charts/__init__.py").write_text(f"__version__ = '1'; _js_dist = {resources}")
    monkeypatch.syspath_prepend(tmp_path)
    two_libraries.add(__import__("charts").__name__)
    assert "plotly" not in plan_of(make_app())


def test_lost_parts_are_made_again_and_no_visitor_waits(store):
    app = make_app()
    pattern, client = plan_of(app)["plotly"]["route"], app.server.test_client()
    shutil.rmtree(store._folder)
    whole = client.get(f"/{pattern.replace('*', 'core')}", follow_redirects=True)
    assert whole.request.path.startswith("/_dash-component-suites/plotly/package_data/plotly.v")
    assert whole.history[0].headers["Cache-Control"] == "no-store"
    while client.get(f"/{pattern.replace('*', 'bar')}").status_code != 200:
        time.sleep(0.01)
    assert client.get(f"/{pattern.replace('*', 'other')}").status_code == 404
    assert plan_of(app)["plotly"]["route"] == pattern


def test_with_too_little_memory_plotly_stays_whole(monkeypatch, tmp_path):
    monkeypatch.undo()
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(stores, "free_bytes", lambda: 2**28)
    store = stores.PartStore()
    store._cut_once()
    assert store.parts() == "That needs 500 MB of free memory."


GRID = "dash_ag_grid/async-community.v1m1.js"


def report(app, headers=(), **needs):
    needs = {
        "route": "",
        "libraries": ["dash_ag_grid"],
        "chunks": [GRID],
        "traces": ["pie"],
        **needs,
    }
    headers = {"X-Weft-Needs": json.dumps(needs), **dict(headers)}
    client = app.server.test_client(use_cookies=False)
    return client.post("/_weft/needs", headers=headers).status_code


def test_a_page_names_what_was_reported_for_its_route_and_host():
    app, other_worker = make_app(), make_app()
    assert report(app) == 204
    plan = plan_of(other_worker)
    assert plan["plotly"]["first"] == ["core", "pie"] and plan["scripts"][-1].endswith(GRID)
    assert late_in(other_worker) == ["dash_bootstrap_components"]
    assert plan_of(app, "/other")["plotly"]["first"] == []
    assert plan_of(app, Host="tenant.localhost")["plotly"]["first"] == []
    report(app, traces=["bar"])
    assert plan_of(app)["plotly"]["first"] == ["core", "bar"]


@pytest.mark.parametrize("header", ["Cookie", "Authorization", "X-Forwarded-User", "X-Anything"])
def test_nothing_is_learned_from_a_visitor_who_may_be_known(header):
    app = make_app()
    assert "report" in plan_of(app) and "report" not in plan_of(app, **{header: "user=ada"})
    report(app, {header: "user=ada"})
    assert plan_of(app)["plotly"]["first"] == []


def test_a_report_can_name_only_files_that_the_app_serves():
    app = make_app()
    before = plan_of(app)["scripts"]
    chunks = ["//other.localhost/a.js", "dash/../../assets/a.js", 'dash/"><b>.js', 1, None]
    assert report(app, chunks=chunks, traces={"a": 1}, libraries=["<b>"]) == 204
    assert plan_of(app)["scripts"] == before
    for wrong in "", "[]", "{", "[" * 5000, json.dumps({"route": "x" * 7000}):
        assert report(app, {"X-Weft-Needs": wrong}) == 400
