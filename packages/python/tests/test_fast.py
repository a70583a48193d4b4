"""The server's half of `fast`, spoken to as the page does, on real servers."""

import gzip
import json
import shutil
import sys
import uuid

import pytest
import requests
from conftest import Server

from dash_weft._calls.batch import SLICE_BYTES, SLICE_SECONDS
from dash_weft._calls.wire import MAX_BYTES, MAX_CALLS, MEDIA_TYPE, VERSION

ROWS = [{"row": i, "text": f"é{i * 7919}"} for i in range(4000)]
COMMANDS = {
    "flask": ["gunicorn", "--bind", "127.0.0.1:{port}"],
    "fastapi": ["uvicorn", "--port", "{port}", "--log-level", "critical"],
    "quart": ["hypercorn", "--workers", "0", "--bind", "127.0.0.1:{port}"],
}


@pytest.fixture(scope="module", params=COMMANDS)
def server(request, tmp_path_factory):
    cache = tmp_path_factory.mktemp("cache")
    command = [sys.executable, "-m", *COMMANDS[request.param], "fast_app:server"]
    started = Server(command, BACKEND=request.param, DASH_WEFT_FAST_CACHE=str(cache))
    started.cache, started.backend = cache / "weft-values", request.param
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


def batch(*calls, **more):
    return json.dumps({"version": VERSION, "batch": calls, **more})


class Browser:
    def __init__(self, server):
        self.session, self.url = requests.Session(), f"{server.url}/_dash-update-component"

    def post(self, body, content_type=MEDIA_TYPE):
        return self.session.post(self.url, body, headers={"Content-Type": content_type}, timeout=60)

    def frames(self, *calls, values=(), **more):
        texts = [json.dumps(value).encode() for value in values]
        line = batch(*calls, sizes=list(map(len, texts)), **more).encode()
        self.response = self.post(gzip.compress(b"".join([line, b"\n", *texts])))
        assert self.response.headers["Content-Type"] == MEDIA_TYPE
        line, rest = self.response.content.split(b"\n", 1)
        frames = json.loads(line)["frames"]
        for frame in frames:
            frame["body"], rest = rest[: frame["size"]], rest[frame["size"] :]
        assert rest == b""
        return frames

    def one(self, *args, **kwargs):
        [frame] = self.frames(*args, **kwargs)
        return frame

    def all_of(self, *calls):
        """As the page does, it sends again what comes back unrun."""
        frames = []
        while len(frames) < len(calls):
            frames += self.frames(*calls[len(frames) :])
        return frames

    def with_guess(self, first, name):
        """Gives the frames once the worker has run the guess, which needs a quick machine."""
        real = call(name, "", source=first["payload"]["outputs"]["id"])
        real["payload"]["changedPropIds"] = [first["payload"]["output"]]
        for _ in range(200):
            if self.one(real).get("quick"):
                guess = call(name, source=first["payload"]["outputs"]["id"], after=[0])
                yield self.frames(first, guess)


def result(frame):
    [props] = json.loads(frame["body"])["response"].values()
    return props["data"]


def test_a_slow_call_hands_the_rest_back_unrun(server):
    browser, mark = Browser(server), str(uuid.uuid4())
    slow = browser.one(call("sleeps", SLICE_SECONDS * 1.2), call("counts", mark))
    assert (slow["call"], slow.get("quick")) == (0, None)
    assert result(browser.one(call("counts", mark))) == 1


def test_a_request_holds_one_large_reply_at_most(server):
    assert len(Browser(server).frames(*[call("large", SLICE_BYTES)] * 3)) == 1


def test_a_failing_call_fails_alone_and_shows_in_the_access_log(server):
    browser = Browser(server)
    assert [frame["status"] for frame in browser.all_of(call("fails"), call("echo"))] == [500, 200]
    browser.one(call("fails"))
    assert browser.response.status_code == 500


def test_calls_run_in_the_thread_of_the_worker(server):
    if server.backend != "flask":
        pytest.skip("An ASGI server picks the thread")
    browser = Browser(server)
    plain = browser.session.post(browser.url, json=call("threads")["payload"])
    own = plain.json()["response"]["threads"]["data"]
    assert [result(frame) for frame in browser.all_of(*[call("threads")] * 8)] == [own] * 8


def test_the_reply_is_one_that_a_proxy_may_buffer(server):
    browser = Browser(server)
    browser.frames(call("echo"), call("echo"))
    assert "Content-Length" in browser.response.headers
    assert not {"X-Accel-Buffering", "Set-Cookie"} & set(browser.response.headers)


def test_each_call_passes_the_guards_with_the_cookies_set_before_it(server):
    browser = Browser(server)
    assert [frame["status"] for frame in browser.all_of(call("secret"), call("echo"))] == [403, 200]
    # A cookie ends the batch, so that the browser has it before the next call.
    assert browser.one(call("login", "ann"), call("secret"))["call"] == 0
    assert browser.one(call("secret"))["status"] == 200
    browser.one(call("echo", references=[[0, 0]]), values=[ROWS])
    assert set(browser.session.cookies.keys()) == {"user", "_weft"}
    assert result(browser.one(call("cookies"))) == {"user": "ann"}


def test_a_guess_runs_once_the_worker_has_seen_its_callback_to_be_quick(server):
    browser, mark = Browser(server), str(uuid.uuid4())
    assert browser.one(call("large", 3), call("counts", source="large", after=[0]))["call"] == 0
    _, guess = next(f for f in browser.with_guess(call("echo", mark), "length") if len(f) == 2)
    assert (result(guess), guess["guess"]["changed"]) == (len(mark), ["echo.data"])


def test_a_guess_that_sets_a_cookie_is_dropped_with_it(server):
    browser = Browser(server)
    assert len(next(browser.with_guess(call("echo", "ann"), "maybe_login"))) == 1
    assert "user" not in browser.session.cookies


def test_a_private_reply_is_not_kept(server):
    frame = Browser(server).one(call("private", references=[[0, 0]], keep=True), values=[ROWS])
    assert (result(frame), frame.keys() & {"names", "kept"}) == (ROWS, set())


def test_a_call_from_a_page_with_other_inputs_does_not_run(server):
    browser, mark = Browser(server), str(uuid.uuid4())
    outdated = call("counts", mark)
    outdated["payload"]["signature"] = 1
    plain, frame = (
        browser.session.post(browser.url, json=outdated["payload"]),
        browser.one(outdated),
    )
    assert plain.status_code == frame["status"] == 409
    assert "another version of the app" in plain.text
    assert result(browser.one(call("counts", mark))) == 1


def test_a_name_serves_only_the_visitor_who_had_the_value(server):
    browser, other = Browser(server), Browser(server)
    other.one(call("echo", references=[[0, 0]]), values=[ROWS[2:]])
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
    frames = Browser(server).all_of(call("link"), call("echo"))
    assert [frame.get("readLink") for frame in frames] == [True, None]


def test_what_is_past_the_limits_or_no_batch_is_refused(server):
    browser = Browser(server)
    too_many = batch(*[call("echo")] * (MAX_CALLS + 1))
    for body, status, words in [
        (too_many, 413, f"may hold {MAX_CALLS} calls"),
        (gzip.compress(b" " * (MAX_BYTES + 1), 1), 413, "may hold 67,108,864 bytes"),
        (gzip.compress(b" " * 2**24, 1), 413, "8,388,608 bytes of small values"),
        (gzip.compress(batch().encode())[:-4], 400, "not a batch"),
        (b"[" * 100_000, 400, "not a batch"),
        (batch(call("echo", after=[0])), 400, "the order"),
        (batch(call("echo", references=[[0, 3]])), 400, "a reference"),
        (batch({"payload": {"inputs": [7]}}), 400, "an Input"),
        # As a page of release 0.1.0 sends it. After a 400, that page makes plain calls.
        (json.dumps({"calls": [call("echo")]}), 400, "another version of Weft"),
    ]:
        response = browser.post(body)
        assert (response.status_code, words in response.text) == (status, True)
    # A form on another site can send this type.
    assert browser.post(batch(call("echo")), "text/plain").status_code >= 400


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
