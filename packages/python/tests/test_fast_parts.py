"""The parts of `fast` that need no server."""

import gzip
import json
import os
import random
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import dash
import pytest
from dash import ALL, MATCH, Input, Output, html
from werkzeug.datastructures import Headers

from dash_weft import Weft
from dash_weft._cache.cache import LIFETIME_SECONDS
from dash_weft._cache.disk import DiskCache
from dash_weft._cache.in_redis import RedisCache
from dash_weft._calls import browser_json
from dash_weft._calls.pieces import MAX_SIZE, Pieces
from dash_weft._calls.timings import QUICK_SECONDS, Timings, kind_of
from dash_weft._calls.values import Values
from dash_weft._calls.visitor import Visitor
from dash_weft._fast import BATCH_FEATURES, FEATURES

QUOTA = 2**20


def random_json(rng, depth=3):
    scalars = [
        rng.choice(
            [0.0, -0.0, 1.0, 1e21, 1e20, 1e-7, 2**53 + 1, -(10**30), None, "1.0", "\ud800é"]
        ),
        rng.random() * 10 ** rng.randint(-25, 25),
        rng.randint(-(10 ** rng.randint(1, 24)), 10**15),
    ]
    if not depth or rng.random() < 0.2:
        return rng.choice(scalars)
    keys = rng.sample(["b", "a1", "10", "9", "0", "01", "-1", "1.5", "4294967295", "٣"], 3)
    items = {key: random_json(rng, depth - 1) for key in keys}
    return items if rng.random() < 0.5 else list(items.values())


@pytest.mark.skipif(not shutil.which("node"), reason="Node is the oracle")
def test_a_value_that_skips_the_browser_is_what_a_browser_would_send():
    rng = random.Random(1)
    texts = [json.dumps(random_json(rng, i % 4), indent=[None, 1][i % 2]) for i in range(2000)]
    script = "console.log(JSON.stringify(JSON.parse(fs.readFileSync(0)).map((t) => JSON.parse(t))))"
    sent = subprocess.check_output(["node", "-e", script], input=json.dumps(texts).encode())
    for text, expected in zip(texts, json.loads(sent), strict=True):
        assert repr(browser_json.loads(text.encode())) == repr(expected), text


@pytest.mark.parametrize("seed", range(8))
def test_an_edit_costs_only_the_pieces_that_it_touches(seed):
    rng = random.Random(seed)
    rows = [{"id": i, "kind": rng.choice("ab"), "n": rng.randint(0, 9)} for i in range(30_000)]
    body = json.dumps(rows).encode() if seed % 2 else rng.randbytes(10**6)
    held = []

    def exchange(text):
        names = [name for name, _ in held]
        parts, new = Pieces(names).shorten(text, rng.choice([-1, 0, 3]))
        size, whole = len(new), b""
        for part in parts:
            if not isinstance(part, int):
                held.append((part, new[: part[1]]))
                part, new = -1, new[part[1] :]
            whole += held[part][1]
        assert whole == text
        return size

    assert exchange(body) == len(body)
    assert exchange(body) == 0
    for _ in range(4):
        at = rng.randrange(len(body))
        body = body[:at] + b"x" * rng.randint(1, 50) + body[at + rng.randint(0, 50) :]
        assert exchange(body) < 2 * MAX_SIZE


def test_the_disk_holds_its_quota_whatever_the_number_of_workers(tmp_path):
    workers = [DiskCache(tmp_path / "values", QUOTA) for _ in range(9)]
    for i in range(300):
        assert workers[i % 9].put(str(i), bytes(i * 997 % 90_000))
        assert sum(path.stat().st_size for path in (tmp_path / "values").iterdir()) <= QUOTA
    assert workers[0].get("299") is not None
    assert workers[0].get("1") is None
    assert not workers[0].put("huge", bytes(QUOTA // 2))


def test_an_old_or_damaged_file_is_a_miss(tmp_path):
    cache = DiskCache(tmp_path / "values", QUOTA)
    for key in ("old", "damaged"):
        cache.put(key, b"value")
    os.utime(cache._path("old"), (0, time.time() - LIFETIME_SECONDS - 1))
    cache._path("damaged").write_bytes(cache._path("damaged").read_bytes()[:-1])
    assert cache.get("old") is cache.get("damaged") is None
    DiskCache(tmp_path / "values", QUOTA).put("damaged", b"value")
    assert cache.get("damaged") == b"value"
    assert not cache._path("old").exists()


def test_a_folder_that_others_can_enter_is_not_used(tmp_path, caplog):
    (tmp_path / "values").mkdir()
    (tmp_path / "values").chmod(0o755)
    assert Values(DiskCache(tmp_path / "values", QUOTA)).keep(Visitor(Headers()), b"[]") is None
    assert not list((tmp_path / "values").iterdir())
    assert "cannot use fast_cache" in caplog.text


def test_the_cache_leaves_most_of_a_small_disk_free(tmp_path, monkeypatch):
    folder, disk = tmp_path / "values", 4 * QUOTA

    def used():
        return sum(path.stat().st_size for path in folder.iterdir())

    usage = shutil.disk_usage(tmp_path)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage._replace(free=disk - used()))
    cache = DiskCache(folder, 512 * QUOTA)
    for i in range(200):
        assert cache.put(str(i), bytes(50_000))
        assert used() <= disk / 4


def until_written(cache):
    while cache._unwritten:
        time.sleep(0.002)


def test_redis_holds_its_quota_and_may_go_down(redis_server):
    server = redis_server()
    # This is no test of time, and the machine may be busy.
    cache = RedisCache(f"redis://127.0.0.1:{server.port}?socket_timeout=30", QUOTA)
    for i in range(30):
        assert cache.put(str(i), bytes(100_000))
        until_written(cache)
        assert cache.get("0") is not None
    assert [i for i in range(30) if cache.get(str(i))] == [0, *range(21, 30)]
    visitor, values = Visitor(Headers({"Cookie": f"_weft={'k' * 32}"})), Values(cache)
    name = values.keep(visitor, b'{"a": [1.0]}')
    assert values.find(visitor, name, ["a"], browser_json.loads) == b"[1]"
    until_written(cache)
    server.stop()
    assert values.find(visitor, name, ["a"], browser_json.loads) is None


def test_a_silent_redis_holds_up_no_reply(redis_server, caplog):
    server = redis_server()
    server.process.send_signal(signal.SIGSTOP)
    visitor = Visitor(Headers({"Cookie": f"_weft={'k' * 32}"}))
    values = Values(RedisCache(f"redis://127.0.0.1:{server.port}", QUOTA))
    assert values.keep(visitor, b"[1]")
    assert values.find(visitor, "unknown", [], browser_json.loads) is None
    assert "cannot use fast_cache" in caplog.text
    # It is now left alone.
    assert values.keep(visitor, b"[2]") is None


def test_a_call_is_quick_only_while_it_is_seen_to_be():
    def kind(*triggers):
        return kind_of({"output": "a.b", "changedPropIds": list(triggers)})

    timings = Timings()
    assert not timings.is_quick(kind())
    timings.note(kind(), QUICK_SECONDS / 2)
    assert (timings.is_quick(kind()), timings.is_quick(kind("go.n_clicks"))) == (True, False)
    timings.note(kind(), 0.3)
    assert timings.quick_kinds() == []
    for _ in range(10):
        timings.note(kind(), QUICK_SECONDS / 2)
    assert timings.quick_kinds() == [kind()]
    # packages/core/test/fast-calls.test.ts expects the same number.
    assert kind('{"i":1}.value', '{"i":2}.value', "é.value") == 3289340919


def test_python_and_typescript_have_the_same_features():
    source = (Path(__file__).parents[2] / "core/src/transport/features.ts").read_text()
    tables = [re.findall(r"'(\w+)'", line) for line in re.findall(r"FEATURES = (.*)", source)]
    assert (tuple(tables[0]), (*tables[0], *tables[1])) == (BATCH_FEATURES, FEATURES)


def test_callbacks_are_left_out_by_output_or_by_function():
    def save(value): ...

    def left_out(*entries):
        app = dash.Dash(plugins=[Weft(fast=["batch"], fast_exclude=entries)])
        app.callback(Output("a", "title"), Input("b", "title"))(lambda value: value)
        app.callback(Output({"row": MATCH}, "title"), Input("b", "title"))(lambda value: value)
        app.callback(Input("b", "title"))(save)
        return [list(app.callback_map).index(n) for n in app._config()["weft"]["fastExclude"]]

    assert left_out("a") == left_out("a.title") == left_out(("a", "title")) == [0]
    assert left_out("a.children", "b") == []
    assert left_out({"row": ALL}, save) == [1, 2]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"fast": "batch"}, "a list such as"),
        ({"fast": ["batches"]}, "no feature 'batches'"),
        ({"fast_exclude": "a"}, "takes a list"),
        ({"fast_cache_quota": 512}, "number of bytes"),
        ({"fast": True, "fast_cache": "s3://bucket"}, "a folder or a redis"),
    ],
)
def test_bad_options_are_named(options, words):
    with pytest.raises((TypeError, ValueError), match=words):
        dash.Dash(plugins=[Weft(**options)])


@pytest.mark.parametrize(
    ("weft", "own", "encoding"), [(True, False, "gzip"), (False, False, None), (True, True, "gzip")]
)
def test_compression_can_be_turned_off_and_is_never_done_twice(weft, own, encoding):
    app = dash.Dash(plugins=[Weft(compress=weft)], compress=own)
    app.layout = html.Div("text " * 1000)
    reply = app.server.test_client().get("/_dash-layout", headers={"Accept-Encoding": "gzip"})
    assert reply.headers.get("Content-Encoding") == encoding
    assert json.loads(gzip.decompress(reply.data) if encoding else reply.data)["type"] == "Div"
