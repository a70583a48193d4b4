import os
import random
import signal
import sqlite3
import subprocess
import sys
import time
import zlib
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
import requests
from dash import Dash, html

from dash_weft import Weft
from dash_weft._links import pack, store

UPLOAD = {"Content-Type": "application/octet-stream"}
GUNICORN = [
    "python",
    "-m",
    "gunicorn",
    "-w",
    "4",
    "--preload",
    "-b",
    "127.0.0.1:{port}",
    "store_app:server",
]


def state(seed, size=20_000):
    return pack.compress(f"q={random.Random(seed).randbytes(size).hex()}")


def put(url, packed, **options):
    return requests.post(f"{url}/_weft-links", packed, headers=UPLOAD, timeout=30, **options)


def get(url, link_id, **options):
    return requests.get(f"{url}/_weft-links", {"id": link_id}, timeout=30, **options)


def client_of(where, **options):
    app = Dash(__name__, plugins=[Weft(link_store=where, **options)])
    app.layout = html.P()
    client = app.server.test_client()
    client.store = lambda packed: client.post("/_weft-links", data=packed, headers=UPLOAD)
    return client


@pytest.fixture(params=["sqlite", "redis"])
def where(request, tmp_path):
    if request.param == "sqlite":
        return str(tmp_path / "links.db")
    return f"redis://127.0.0.1:{request.getfixturevalue('redis_server')().port}"


def test_every_id_opens_after_concurrent_writers_killed_workers_and_a_restart(serve, where):
    server = serve(*GUNICORN, DASH_WEFT_LINK_STORE=where)
    handed_out = {}

    def write(seed):
        if seed % 25 == 12:
            os.kill(psutil.Process(server.process.pid).children()[0].pid, signal.SIGKILL)
        try:
            # Some write the same state at once.
            handed_out[put(server.url, state(seed // 2)).json()["id"]] = state(seed // 2)
        except requests.RequestException:
            return

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(write, range(110)))
    server.stop()
    server = serve(*GUNICORN, DASH_WEFT_LINK_STORE=where)
    assert len(handed_out) > 45
    assert {
        link_id: get(server.url, link_id).json()["state"] for link_id in handed_out
    } == handed_out


def test_a_writer_that_dies_inside_its_transaction_loses_no_link(tmp_path):
    path = tmp_path / "links.db"
    client = client_of(path)
    link_id = client.store(state(1)).json["id"]
    script = f"""
import os, sqlite3
db = sqlite3.connect({str(path)!r}, isolation_level=None)
db.executescript("PRAGMA cache_size = 1; BEGIN; UPDATE links SET packed = hex(randomblob(900000));")
os.kill(os.getpid(), 9)"""
    subprocess.run([sys.executable, "-c", script], check=False)
    assert (tmp_path / "links.db-journal").exists()
    assert client.get(f"/_weft-links?id={link_id}").json == {"state": state(1)}
    assert client.store(state(2)).status_code == 200


def test_redis_that_is_down_or_read_only_refuses_and_then_has_every_link(redis_server):
    import redis

    server = redis_server()
    client = client_of(f"redis://127.0.0.1:{server.port}")
    link_id = client.store(state(1)).json["id"]
    server.stop()
    assert (
        client.store(state(2)).status_code
        == client.get(f"/_weft-links?id={link_id}").status_code
        == 503
    )
    redis.Redis(port=redis_server(port=server.port).port).config_set("min-replicas-to-write", 1)
    assert client.store(state(2)).status_code == 503
    assert client.get(f"/_weft-links?id={link_id}").json == {"state": state(1)}


def test_read_only_sqlite_still_opens_its_links(tmp_path, monkeypatch):
    client = client_of(tmp_path / "links.db")
    link_id = client.store(state(1)).json["id"]
    # File modes do not bind root.
    connect = sqlite3.connect
    monkeypatch.setattr(
        sqlite3, "connect", lambda path, *a, **k: connect(f"file:{path}?mode=ro", *a, uri=True, **k)
    )
    assert client.store(state(2)).json == {"error": "The link store is not available."}
    assert client.get(f"/_weft-links?id={link_id}").json == {"state": state(1)}


def test_a_full_store_refuses_new_links_and_keeps_the_old(where):
    client = client_of(where, link_store_quota=100_000)
    replies = [client.store(state(seed)) for seed in range(5)]
    assert (replies[0].status_code, replies[-1].status_code) == (200, 507)
    assert client.get(f"/_weft-links?id={replies[0].json['id']}").json == {"state": state(0)}


def test_the_rate_of_writes_is_limited(where, monkeypatch):
    now = time.time()
    monkeypatch.setattr(store.time, "time", lambda: now)
    client = client_of(where)
    assert [client.store(state(1, 1)).status_code for _ in range(121)] == [200] * 120 + [429]
    now += 60
    assert client.store(state(1, 1)).status_code == 200


@pytest.mark.parametrize("backend", ["flask", "fastapi", "quart"])
def test_the_routes_are_behind_the_apps_guard_beside_its_hooks_and_have_limits(
    serve, tmp_path, backend
):
    url = serve(
        "python",
        "store_app.py",
        BACKEND=backend,
        GUARD="1",
        HOOKS="1",
        DASH_WEFT_LINK_STORE=str(tmp_path / "db"),
    ).url
    login = {"auth": ("a", "b")}
    link_id = put(url, state(1), **login).json()["id"]
    assert get(url, link_id, **login).json() == {"state": state(1)}
    assert put(url, state(2)).status_code == get(url, link_id).status_code == 401
    assert get(url, "../etc", **login).status_code == 404

    as_json = requests.post(f"{url}/_weft-links", json={"state": state(1)}, timeout=30, **login)
    assert as_json.json() == {"id": link_id}
    assert int(as_json.headers["X-Size"]) == len(as_json.request.body)
    assert put(url, iter([state(1).encode()]), **login).json() == {"id": link_id}
    assert requests.post(f"{url}/_weft-links", json=[1], timeout=30, **login).status_code == 415

    deflate = zlib.compressobj(wbits=-15)
    bomb = "1z." + pack._base64(deflate.compress(bytes(20_000_000)) + deflate.flush())
    for body, status, text in [
        (bomb, 413, "at most 1,000,000 bytes"),
        ("1z." + "A" * 1_400_000, 413, "at most 1,000,000 bytes"),
        (pack.compress("q=~" + "[" * 40 + "]" * 40), 400, "nested more than 32 deep"),
        (state(1)[:-9], 400, "cut short"),
        ("2z.AAAA", 400, "names its format"),
    ]:
        reply = put(url, body, **login)
        assert (reply.status_code, text in reply.json()["error"]) == (status, True), reply.text


def test_one_app_cannot_read_the_links_of_another(tmp_path):
    link_id = client_of(tmp_path / "db").store(state(1)).json["id"]
    other = Dash(__name__, url_base_pathname="/other/", plugins=[Weft(link_store=tmp_path / "db")])
    other.layout = html.P()
    assert other.server.test_client().get(f"/other/_weft-links?id={link_id}").status_code == 404
