"""Compressed copies of the files of packages."""

import gzip
import random
import re
import subprocess
import sys
import threading
import time

import brotli
import flask
import pytest
from dash import Dash, html

from dash_weft import Weft
from dash_weft._delivery import files, kept
from dash_weft._delivery.encoding import choose_encoding, compress
from dash_weft._delivery.kept import KeptCopies

BODY = " ".join(map(str, random.Random(1).choices(range(500), k=20_000))).encode()
BR = {"Accept-Encoding": "gzip, br"}


@pytest.fixture(autouse=True)
def own_copies(monkeypatch, tmp_path):
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temporary"))
    monkeypatch.setattr(files, "copies", KeptCopies())


@pytest.fixture
def efforts(monkeypatch):
    """The effort of each compression that is made."""
    made = []

    def counted(body, encoding, effort="quick"):
        made.append(effort)
        return compress(body, encoding, effort)

    monkeypatch.setattr(kept, "compress", counted)
    return made


def get(copies, body=BODY):
    return copies.get(str(hash(body)), body, "br")


def until_best(copies, body=BODY):
    best = compress(body, "br", "best")
    deadline = time.monotonic() + 30
    while get(copies, body) != best:
        assert time.monotonic() < deadline
        time.sleep(0.01)


def make_app(compress=None, **options):
    app = Dash(__name__, plugins=[Weft(link_store=False, compress=compress)], **options)
    app.layout = html.P()
    return app, app.server.test_client()


def renderer_of(client):
    return re.search('src="([^"]*dash_renderer[^"]*)"', client.get("/?key").text)[1]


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


def test_a_copy_is_made_once_for_all_workers(efforts):
    until_best(KeptCopies())
    assert get(KeptCopies()) == compress(BODY, "br", "best")
    assert efforts == ["quick", "best"]


def test_no_visitor_waits_for_the_best_copy(monkeypatch):
    gate = threading.Event()
    monkeypatch.setattr(
        kept, "compress", lambda *args: (args[2:] and gate.wait(), compress(*args))[1]
    )
    copies = KeptCopies()
    assert [brotli.decompress(get(copies)) for _ in range(2)] == [BODY, BODY]
    gate.set()
    until_best(copies)


def test_with_no_folder_to_write_to_a_worker_keeps_its_own(tmp_path, efforts):
    (tmp_path / "temporary").touch()
    until_best(KeptCopies())
    assert efforts == ["quick", "best"]


@pytest.mark.parametrize("damage", [b"", b"cut", brotli.compress(b"other")])
def test_a_damaged_copy_is_never_sent(damage):
    copies = KeptCopies()
    copies._disk.put(str((str(hash(BODY)), "br")), damage)
    assert brotli.decompress(get(copies)) == BODY


def test_the_work_of_a_dead_worker_is_taken_over(monkeypatch):
    monkeypatch.setattr(kept, "CLAIM_SECONDS", 0.05)
    assert KeptCopies()._claim((str(hash(BODY)), "br"))
    until_best(KeptCopies())


def test_the_memory_is_bounded(monkeypatch):
    monkeypatch.setattr(kept, "MEMORY_BYTES", 2.5 * len(compress(BODY, "br", "best")))
    copies = KeptCopies()
    for number in range(4):
        until_best(copies, BODY + bytes([number]))
    assert len(copies._memory) == 2


def test_under_gevent_other_requests_get_turns_while_a_file_is_compressed():
    script = """if True:
        from gevent import monkey, sleep, spawn
        monkey.patch_all()
        from dash_weft._delivery.encoding import compress
        work, turns = spawn(compress, bytes(2**22), "br", "best"), 0
        while not work.dead:
            turns += 1
            sleep(0)
        print(turns)
    """
    assert int(subprocess.check_output([sys.executable, "-c", script])) >= 16


def test_on_request_assets_are_compressed_and_still_revalidated_and_cut(tmp_path):
    (tmp_path / "big.css").write_bytes(BODY)
    _, client = make_app(compress=True, assets_folder=str(tmp_path))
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
    assert not files.copies._memory


def test_guards_and_hooks_treat_files_as_they_did():
    app, client = make_app()
    app.server.before_request(lambda: None if "key" in flask.request.args else ("No", 403))

    @app.server.after_request
    def sign(response):
        response.set_data(response.get_data(as_text=True) + "// signed")
        response.headers["Cache-Control"] = "no-store"
        return response

    source = renderer_of(client)
    reply = client.get(f"{source}?key", headers=BR)
    assert reply.data.endswith(b"// signed")
    assert reply.headers["Cache-Control"] == "no-store"
    assert client.get(source, headers=BR).status_code == 403


def test_only_the_file_itself_is_marked_immutable():
    app, client = make_app()
    app.server.before_request(lambda: None if "key" in flask.request.args else "Sign in " * 500)
    source = renderer_of(client)
    assert "immutable" in client.get(f"{source}?key", headers=BR).headers["Cache-Control"]
    form = client.get(source, headers=BR)
    assert (form.text[:7], form.headers.get("Cache-Control")) == ("Sign in", None)


def test_a_private_file_is_compressed_and_not_kept():
    app, client = make_app()
    app.server.after_request(lambda r: r.headers.set("Cache-Control", "private") or r)
    reply = client.get(renderer_of(client), headers=BR)
    assert (reply.headers["Content-Encoding"], reply.headers["Cache-Control"]) == ("br", "private")
    assert not files.copies._memory


def test_a_session_that_a_guard_changes_for_a_file_arrives():
    app, client = make_app()
    app.server.secret_key = "secret"
    app.server.before_request(lambda: flask.session.update(n=flask.session.get("n", 0) + 1))
    client.get(renderer_of(client), headers=BR)
    with client.session_transaction() as session:
        assert session["n"] == 2
