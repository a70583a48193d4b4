"""The server's half of `fast`, spoken to as the page does, on real servers."""

import gzip
import json
import shutil
import sys

import pytest
import requests
from conftest import Server

from dash_weft._calls.wire import MAX_BYTES, MAX_CALLS, MEDIA_TYPE

ROWS = [{"row": i, "text": f"é{i * 7919}"} for i in range(4000)]
COMMANDS = {
    "flask": ["gunicorn", "--threads", "4", "--bind", "127.0.0.1:{port}"],
    "fastapi": ["uvicorn", "--port", "{port}", "--log-level", "critical"],
    "quart": ["hypercorn", "--workers", "0", "--bind", "127.0.0.1:{port}"],
}


@pytest.fixture(scope="module", params=COMMANDS)
def server(request, tmp_path_factory):
    cache = tmp_path_factory.mktemp("cache")
    command = [sys.executable, "-m", *COMMANDS[request.param], "fast_app:server"]
    started = Server(command, BACKEND=request.param, DASH_WEFT_FAST_CACHE=str(cache))
    started.cache = cache / "weft-values"
    yield started
    started.stop()


def call(name, value=None, source="in", **more):
    payload = {
        "output": f"{name}.data",
        "outputs": {"id": name, "property": "data"},
        "inputs": [{"id": source, "property": "data", "value": value}],
        "changedPropIds": [],
    }
    return {"payload": payload, **more}


class Browser:
    def __init__(self, server):
        self.session, self.url = requests.Session(), f"{server.url}/_dash-update-component"

    def post(self, body, content_type=MEDIA_TYPE):
        headers = {"Content-Type": content_type}
        return self.session.post(self.url, body, headers=headers, stream=True, timeout=60)

    def frames(self, *calls, values=(), **more):
        texts = [json.dumps(value).encode() for value in values]
        line = json.dumps({"calls": calls, "sizes": list(map(len, texts)), **more}).encode()
        response = self.post(gzip.compress(b"".join([line, b"\n", *texts])))
        assert response.headers["Content-Type"] == MEDIA_TYPE
        rest = b""
        for chunk in response.iter_content(None):
            rest += chunk
            while b"\n" in rest:
                line, after = rest.split(b"\n", 1)
                frame = json.loads(line)
                if len(after) < frame.get("size", 0):
                    break
                frame["body"], rest = after[: frame.get("size", 0)], after[frame.get("size", 0) :]
                yield frame

    def one(self, *args, **kwargs):
        [frame] = self.frames(*args, **kwargs)
        return frame


def result(frame):
    [props] = json.loads(frame["body"])["response"].values()
    return props["data"]


def test_slow_calls_run_side_by_side_and_hold_up_no_other(server):
    slow = [call("meet", 4)] * 3
    frames = Browser(server).frames(*slow, call("fails"), call("echo", "quick"))
    first = {frame["call"]: frame for frame in (next(frames), next(frames))}
    assert (first[3]["status"], result(first[4])) == (500, "quick")
    assert result(Browser(server).one(call("meet", 4))) == "met"
    assert [result(frame) for frame in frames] == ["met"] * 3


def test_each_call_passes_the_guards_with_the_cookies_set_before_it(server):
    browser = Browser(server)
    frames = browser.frames(call("secret"), call("echo", 1))
    assert {frame["call"]: frame["status"] for frame in frames} == {0: 403, 1: 200}
    frames = browser.frames(call("login", "ann"), call("secret", source="login", after=[0]))
    assert [frame.get("status") for frame in frames] == [None, 200, 200]
    assert result(browser.one(call("cookies"))) == {"user": "ann"}


def test_a_late_cookie_is_sealed_for_one_browser(server):
    browser, other = Browser(server), Browser(server)
    other.one(call("echo"))
    *_, last = browser.frames(call("echo", "ann"), call("login", source="echo", after=[0]))
    assert "user" not in browser.session.cookies
    for each in (other, browser):
        assert not list(each.frames(cookies=[last["cookies"], "not sealed"]))
    assert (other.session.cookies.get("user"), browser.session.cookies["user"]) == (None, "ann")


def test_a_name_serves_only_the_visitor_who_had_the_value(server):
    browser, other = Browser(server), Browser(server)
    other.one(call("echo"))
    frame = browser.one(call("echo", references=[[0, 0]], keep=True), values=[ROWS])
    for name in ([frame["names"]["0"]], [frame["kept"], "response", "echo", "data"]):
        by_name = call("length", references=[[0, name]])
        assert result(browser.one(by_name)) == len(ROWS)
        assert other.one(by_name)["missed"] and Browser(server).one(by_name)["missed"]
    edit = {"values": [[7]], "bases": [[frame["names"]["0"], 1, len(json.dumps(ROWS[-1])) + 3]]}
    assert result(browser.one(call("echo", references=[[0, 0]]), **edit)) == [[7], ROWS[-1]]
    assert other.one(call("echo", references=[[0, 0]]), **edit)["missed"]
    modes = {path.stat().st_mode & 0o777 for path in [server.cache, *server.cache.iterdir()]}
    assert modes == {0o700, 0o600}
    shutil.rmtree(server.cache)
    assert browser.one(by_name)["missed"]


def test_a_call_that_is_turned_away_leaves_nothing_in_the_cache(server):
    frame = Browser(server).one(call("secret", references=[[0, 0]]), values=[ROWS[1:]])
    assert frame["status"] == 403
    assert "names" not in frame


def test_pieces_that_the_page_holds_are_left_out(server):
    browser = Browser(server)
    first = browser.one(call("echo", ROWS))
    again = browser.one(call("echo", ["new", *ROWS]), pieces=first["parts"])
    assert 0 < len(again["body"]) < len(first["body"]) / 4


def test_a_call_says_if_it_read_the_link(server):
    frames = Browser(server).frames(call("link"), call("echo"))
    assert {frame["call"]: frame.get("readLink") for frame in frames} == {0: True, 1: None}


def test_what_is_past_the_limits_or_no_batch_is_refused(server):
    browser = Browser(server)
    too_many = json.dumps({"calls": [call("echo")] * (MAX_CALLS + 1)})
    for body, status, words in [
        (too_many, 413, f"may hold {MAX_CALLS} calls"),
        (gzip.compress(b" " * (MAX_BYTES + 1), 1), 413, "may hold 67,108,864 bytes"),
        (gzip.compress(b" " * 2**24, 1), 413, "8,388,608 bytes of small values"),
        (gzip.compress(b'{"calls": []}')[:-4], 400, "not a batch"),
        (b"[" * 100_000, 400, "not a batch"),
        (json.dumps({"calls": [call("echo", after=[0])]}), 400, "the order"),
        (json.dumps({"calls": [call("echo", references=[[0, 3]])]}), 400, "a reference"),
        (json.dumps({"calls": [{"payload": {"inputs": [7]}}]}), 400, "an Input"),
    ]:
        response = browser.post(body)
        assert (response.status_code, words in response.text) == (status, True)
    # A form on another site can send this type.
    assert browser.post(json.dumps({"calls": [call("echo")]}), "text/plain").status_code >= 400


@pytest.mark.parametrize("encoding", ["br", "gzip", "identity"])
def test_large_replies_are_compressed(server, encoding):
    headers = {"Accept-Encoding": encoding}
    url, payload = f"{server.url}/_dash-update-component", call("echo", ROWS)["payload"]
    replies = [
        requests.get(f"{server.url}/_dash-layout", headers=headers),
        requests.get(f"{server.url}/_dash-dependencies", headers=headers),
        requests.post(url, json=payload, headers=headers),
    ]
    assert {reply.headers.get("Content-Encoding", "identity") for reply in replies} == {encoding}
    assert replies[2].json()["response"]["echo"]["data"] == ROWS
    small = requests.post(url, json=call("echo", 1)["payload"], headers=headers)
    assert "Content-Encoding" not in small.headers
