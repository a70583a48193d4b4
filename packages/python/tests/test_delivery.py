import gzip
import html as markup
import json
import os
import random
import re
import threading
import time

import brotli
import flask
import pytest
from dash import Dash, Input, Output, dcc, html

from dash_weft import Weft
from dash_weft._delivery import files, kept
from dash_weft._delivery.encoding import choose_encoding, compress
from dash_weft._delivery.kept import KeptCopies

BODY = " ".join(map(str, random.Random(1).choices(range(500), k=20_000))).encode()
BR = {"Accept-Encoding": "gzip, br"}


@pytest.fixture(autouse=True)
def own_copies(monkeypatch, tmp_path):
    monkeypatch.setattr(files, "copies", KeptCopies(tmp_path / "served"))


@pytest.fixture
def efforts(monkeypatch):
    """The effort of each compression that is made."""
    made = []

    def counted(body, encoding, effort="quick"):
        made.append(effort)
        return compress(body, encoding, effort)

    monkeypatch.setattr(kept, "compress", counted)
    return made


def until_best(copies, body=BODY):
    best = compress(body, "br", "best")
    deadline = time.monotonic() + 30
    while copies.get(body, "br") != best:
        assert time.monotonic() < deadline
        time.sleep(0.01)


def make_app(layout=None, fast=False, **options):
    app = Dash(__name__, plugins=[Weft(link_store=False, fast=fast)], **options)
    app.layout = layout or html.P()
    return app, app.server.test_client()


def plan_of(client):
    return json.loads(markup.unescape(re.search('data-plan="(.*?)"', client.get("/").text)[1]))


@pytest.mark.parametrize(
    ("header", "chosen"),
    [
        ("gzip, deflate, br", "br"),
        ("gzip", "gzip"),
        ("br;q=0, gzip", "gzip"),
        ("x;;q=", None),
        (None, None),
    ],
)
def test_the_encoding_is_one_that_the_browser_takes(header, chosen):
    assert choose_encoding(header) == chosen


def test_a_copy_is_made_once_for_all_workers(tmp_path, efforts):
    until_best(KeptCopies(tmp_path / "kept"))
    assert KeptCopies(tmp_path / "kept").get(BODY, "br") == compress(BODY, "br", "best")
    assert efforts == ["quick", "best"]
    assert (tmp_path / "kept").stat().st_mode & 0o077 == 0


def test_no_visitor_waits_for_the_best_copy(tmp_path, monkeypatch):
    gate = threading.Event()
    monkeypatch.setattr(
        kept, "compress", lambda *args: (args[2:] and gate.wait(), compress(*args))[1]
    )
    copies = KeptCopies(tmp_path / "kept")
    assert [brotli.decompress(copies.get(BODY, "br")) for _ in range(2)] == [BODY, BODY]
    gate.set()
    until_best(copies)


def test_with_no_folder_to_write_to_a_worker_keeps_its_own(tmp_path, efforts):
    (tmp_path / "file").touch()
    until_best(KeptCopies(tmp_path / "file" / "kept"))
    assert efforts == ["quick", "best"]


def test_a_folder_that_others_can_read_is_left_alone(tmp_path):
    (tmp_path / "open").mkdir()
    (tmp_path / "open").chmod(0o755)
    until_best(KeptCopies(tmp_path / "open"))
    assert list((tmp_path / "open").iterdir()) == []


@pytest.mark.parametrize("damage", [b"", b"cut", brotli.compress(b"other")])
def test_a_damaged_copy_is_never_sent_and_is_made_anew(tmp_path, damage):
    until_best(KeptCopies(tmp_path / "kept"))
    (file,) = (tmp_path / "kept").iterdir()
    file.write_bytes(damage)
    copies = KeptCopies(tmp_path / "kept")
    assert brotli.decompress(copies.get(BODY, "br")) == BODY
    until_best(copies)
    assert brotli.decompress(file.read_bytes()) == BODY


def test_the_work_of_a_dead_worker_is_taken_over(tmp_path):
    until_best(KeptCopies(tmp_path / "kept"))
    (file,) = (tmp_path / "kept").iterdir()
    os.utime(file.rename(f"{file}.part"), (0, 0))
    until_best(KeptCopies(tmp_path / "kept"))


def test_the_disk_and_the_memory_are_bounded(tmp_path, monkeypatch):
    limit = 2.5 * len(compress(BODY, "br", "best"))
    monkeypatch.setattr(kept, "DISK_BYTES", limit)
    monkeypatch.setattr(kept, "MEMORY_BYTES", limit)
    copies = KeptCopies(tmp_path / "kept")
    for number in range(4):
        until_best(copies, BODY + bytes([number]))
    assert len(copies._memory) == 2
    assert len(list((tmp_path / "kept").iterdir())) == 2


def test_assets_are_compressed_and_still_revalidated_and_cut(tmp_path):
    (tmp_path / "big.css").write_bytes(BODY)
    _, client = make_app(assets_folder=str(tmp_path))
    reply = client.get("/assets/big.css", headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(reply.data) == BODY
    assert reply.headers["Vary"] == "Accept-Encoding"
    again = {**BR, "If-None-Match": reply.headers["ETag"]}
    assert client.get("/assets/big.css", headers=again).status_code == 304
    assert client.get("/assets/big.css").data == BODY
    assert client.get("/assets/big.css", headers={**BR, "Range": "bytes=0-9"}).data == BODY[:10]
    (tmp_path / "big.css").write_bytes(BODY[::-1])
    assert brotli.decompress(client.get("/assets/big.css", headers=BR).data) == BODY[::-1]
    assert client.get("/assets/none.css", headers=BR).status_code == 404


def test_guards_and_hooks_treat_files_as_they_did():
    app, client = make_app()
    app.server.before_request(lambda: None if "key" in flask.request.args else ("No", 403))

    @app.server.after_request
    def sign(response):
        response.set_data(response.get_data(as_text=True) + "// signed")
        response.headers["Cache-Control"] = "no-store"
        return response

    source = re.search('src="([^"]*dash_renderer[^"]*)"', client.get("/?key").text)[1]
    reply = client.get(f"{source}?key", headers=BR)
    assert brotli.decompress(reply.data).endswith(b"// signed")
    assert reply.headers["Cache-Control"] == "no-store"
    assert client.get(source, headers=BR).status_code == 403


def test_plotly_starts_early_only_where_there_is_a_chart():
    def rels(layout, **options):
        return list(plan_of(make_app(layout, **options)[1])["scripts"].values())

    assert rels(html.P()) == []
    assert rels(html.Div([dcc.Graph()])) == rels(lambda: dcc.Graph()) == ["preload"]
    assert rels(dcc.Graph(), eager_loading=True) == []
    assert rels(dcc.Graph(), external_scripts=["/own/plotly-basic.min.js"]) == []
    app, client = make_app(suppress_callback_exceptions=True)
    app.callback(Output("later", "figure"), Input("pick", "value"))(dict)
    assert list(plan_of(client)["scripts"].values()) == ["prefetch"]


def test_the_page_never_runs_the_layout_function():
    runs = []
    _, client = make_app(lambda: runs.append(1) or html.P())
    client.get("/")
    runs.clear()
    client.get("/")
    assert runs == []


def test_a_layout_starts_early_unless_a_script_could_change_it():
    def is_early(layout, renderer=None, **options):
        app, client = make_app(layout, **options)
        app.renderer = renderer or app.renderer
        return "_dash-layout" in plan_of(client)["routes"]

    unknown = {"external_scripts": ["/other.js"]}
    assert is_early(html.P(), **unknown)
    assert is_early(lambda: html.P(), hooks={"request_refresh_jwt": "() => 'token'"})
    assert not is_early(lambda: html.P(), **unknown)
    assert not is_early(html.P(), renderer="login().then(() => new DashRenderer())")
    assert not is_early(html.P(), renderer="var renderer = new DashRenderer(myHooks)")


def test_an_embedding_page_gets_the_scripts_as_they_are():
    _, client = make_app(fast=True)
    page = client.get("/", headers={"Accept": "text/html"}).text
    assert not re.search("weft_early|weft_libraries|<template", page)


def test_a_file_does_not_put_an_older_session_back():
    app, client = make_app()
    app.server.secret_key = "secret"
    app.server.before_request(lambda: flask.session.update(user="someone"))
    source = re.search('src="([^"]*dash_renderer[^"]*)"', client.get("/").text)[1]
    assert "Set-Cookie" not in client.get(source).headers
    assert "Set-Cookie" in client.get("/_dash-layout").headers
    assert "Set-Cookie" in app.server.test_client().get(source).headers
