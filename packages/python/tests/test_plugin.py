import copy
import json
import pickle
import re
import subprocess
import sys
from pathlib import Path

import dash
import flask
import pytest
from dash import Dash, Input, Output, State, dcc, html

import dash_weft
from dash_weft import Event, Part, Trigger, Weft, callback, cause, clientside_callback, track


def renderer_of(app, path="/"):
    app.layout = html.P()
    client = app.server.test_client()
    (source,) = re.findall(r'src="([^"]*dash_renderer[^"]*)"', client.get(path).text)
    return client, source


def test_only_the_plugged_app_is_on_weft():
    server = flask.Flask("both")
    plugged = Dash(__name__, server=server, url_base_pathname="/a/", plugins=[Weft()])
    other = Dash(__name__, server=server, url_base_pathname="/b/")
    plugged.layout = other.layout = html.P()
    client, source = renderer_of(plugged, "/a/")
    assert source.startswith("/a/_dash-component-suites/dash_weft/")
    assert "DashRenderer" in client.get(source).text
    (part,) = (Path(dash_weft.__file__).parent / "static").glob("weft-devtools*.js")
    assert client.get(f"{source.rsplit('/', 1)[0]}/{part.name}").status_code == 200
    assert "/dash/dash-renderer/" in renderer_of(other, "/b/")[1]


def test_a_finished_app_with_its_own_index_a_proxy_prefix_and_cdn_scripts():
    index = "<body>Own{%app_entry%}{%config%}{%scripts%}{%renderer%}</body>"
    app = Dash(
        __name__, index_string=index, requests_pathname_prefix="/proxy/", serve_locally=False
    )
    Weft().plug(app)
    assert renderer_of(app)[1].startswith("/proxy/_dash-component-suites/dash_weft/")


def test_an_app_that_gets_its_server_later():
    app = Dash(__name__, server=False, plugins=[Weft()])
    app.init_app(
        flask.Flask("late"),
        url_base_pathname=None,
        routes_pathname_prefix="/x/",
        requests_pathname_prefix="/x/",
    )
    client, _ = renderer_of(app, "/x/")
    assert client.get("/x/_weft-links?id=none").json == {"error": "No link has that id."}


def test_the_environment_turns_it_off(monkeypatch):
    monkeypatch.setenv("DASH_WEFT", "0")
    assert "/dash/dash-renderer/" in renderer_of(Dash(__name__, plugins=[Weft()]))[1]


def test_dash_2_gets_a_clear_message(monkeypatch):
    monkeypatch.setattr(dash, "__version__", "2.18.2")
    with pytest.raises(RuntimeError, match=r"needs Dash 3\.0 or later, and this is Dash 2\.18\.2"):
        Dash(__name__, plugins=[Weft()])


@pytest.mark.parametrize(("flags", "status"), [(["--weft"], 0), ([], 1)])
def test_the_pytest_option(tmp_path, flags, status):
    (tmp_path / "test_app.py").write_text(
        "import dash\ndef test_it():\n    assert 'dash_weft' in dash.Dash()._generate_scripts_html()\n"
    )
    command = [sys.executable, "-m", "pytest", *flags]
    assert (
        subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).returncode == status
    )


@pytest.mark.parametrize(
    ("flags", "has_own", "is_fast"),
    [
        (["--weft"], False, False),
        (["--weft", "--fast"], False, True),
        (["--weft", "--fast"], True, False),
        (["--weft-fast"], True, True),
    ],
)
def test_the_fast_option_gives_way_to_a_suites_own(tmp_path, flags, has_own, is_fast):
    if has_own:
        (tmp_path / "conftest.py").write_text(
            "def pytest_addoption(parser): parser.addoption('--fast', action='store_true')"
        )
    (tmp_path / "test_app.py").write_text(
        f"import dash\ndef test_it(): assert bool(dash.Dash()._config()['weft'].get('fast')) is {is_fast}"
    )
    subprocess.run([sys.executable, "-m", "pytest", *flags], cwd=tmp_path, check=True)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Weft(url_state="city"), r"takes a list, such as \['city'\]"),
        (lambda: Weft(history="back"), "must be"),
        (lambda: track(dcc.Input(id="p", type="password")), "passwords"),
        (lambda: track(dcc.Upload(id="u"), "contents"), "uploads"),
        (lambda: track(dcc.Input()), "needs a component with an id"),
        (lambda: track(html.Div(id="d"), "children"), "plain data only"),
        (lambda: track(dcc.Input(id="q"), "valeu"), "has no prop 'valeu'"),
        (lambda: Part(Trigger("a", "b"), "x"), "takes an Input"),
        (lambda: Part(State("a", "b"), "x..y"), "path of a Part"),
        (cause, "inside a dash_weft.callback"),
    ],
)
def test_bad_arguments(make, message):
    with pytest.raises((TypeError, ValueError, RuntimeError), match=message):
        make()


def test_a_mark_survives_copies_and_pickles_and_is_no_prop():
    box = track(dcc.Input(id="q", value="a"), key="search")
    for twin in (box, copy.copy(box), copy.deepcopy(box), pickle.loads(pickle.dumps(box))):
        sent = json.loads(dash._utils.to_json(twin))
        assert isinstance(twin, dcc.Input)
        assert (sent["type"], sent["props"], sent["_weft_track"]["key"]) == (
            "Input",
            {"id": "q", "value": "a"},
            "search",
        )


async def frames(_):
    yield 1


@pytest.mark.parametrize(
    ("inputs", "options", "function", "message"),
    [
        (Input("a", "b"), {"debounce": 1, "throttle": 1}, str, "not both"),
        (Input("a", "b"), {"debounce": "1s"}, str, "positive number of milliseconds"),
        (Input("a", "b"), {"overlap": "newest"}, str, "overlap must be"),
        (Input("a", "b"), {"when": bool}, str, "runs in the browser"),
        (Input("a", "b"), {"overlap": "abort", "websocket": True}, str, "cancels an HTTP request"),
        (Input("a", "b"), {"overlap": "abort"}, "(x) => x", "cancels an HTTP request"),
        (Input("a", "b"), {"cache": 1}, frames, "is a stream"),
        (Trigger("a", "b"), {"cache": 1}, str, "by the arguments"),
        (Event("a"), {"debounce": 1}, str, "runs for every Event"),
    ],
)
def test_options_with_no_meaning_are_refused_at_definition(inputs, options, function, message):
    with pytest.raises(ValueError, match=message):
        if isinstance(function, str):
            clientside_callback(function, Output("c", "d"), inputs, **options)
        else:
            callback(Output("c", "d"), inputs, **options)(function)
    assert dash._callback.GLOBAL_CALLBACK_LIST == []
