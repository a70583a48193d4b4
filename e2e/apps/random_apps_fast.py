"""The apps of random_apps.py for gunicorn, with `fast=True` on Weft's side.

Here, two buttons are lists of choices, some values are large, and some calls are slow or set a cookie.
Each call is written to `stock.log` or `weft.log` in the folder that WORK names. `POST /define` leaves
the app's description there too, for every worker to find.
"""

import functools
import itertools
import json
import os
import random
import threading
import time
import zlib
from pathlib import Path

import random_apps
from dash import ctx, dcc, html
from werkzeug.wrappers import Request, Response

from dash_weft import Weft
from dash_weft._calls import batch, timings
from dash_weft._state import state_of

WORK = Path(os.environ["WORK"])
PADDING = random.Random(0).randbytes(7000).hex()
# The test holds results back above the transport, so it needs the engine, which the root is given.
LAUNCHER = """
const { createRoot } = ReactDOM;
ReactDOM.createRoot = (container) => {
    const root = createRoot(container);
    return { render: (view) => { holdResults(view.props.app.engine); root.render(view); } };
};
var renderer = new DashRenderer();
"""
CHOICES = ("n0", "n1")
#: By the control that each begins at: a choice, and a button.
CHAINS = {"n0": ("link0", "link1", "link2"), "n2": ("link3", "link4")}
#: Ends a value that an event has led to.
EVENT = "!"
# A short slice hands calls back without making the test slow.
batch.SLICE_SECONDS = 0.01
# Which calls share a request must not depend on how busy the machine is.
timings.QUICK_SECONDS = 0.25
random_apps.LeanDash.unused = "dash_table|deps/polyfill"
lock = threading.Lock()


def dressed(value, mark):
    if isinstance(value, list):
        return [dressed(item, mark) for item in value]
    return (PADDING if int(value) % 2 else "") + value + mark if isinstance(value, str) else value


def logged(log, callbacks, name, function):
    spec = callbacks[name]
    sources = [
        f"set-{other}-"
        for other, earlier in enumerate(callbacks)
        if any(isinstance(o["id"], str) and o in spec["inputs"] for o in earlier["outputs"])
    ]

    def is_click(trigger):
        # With ALL, a button that comes or goes makes triggers of the others.
        is_sure = not trigger["prop_id"].startswith("{") or "ALL" not in str(spec["inputs"])
        return is_sure and trigger["prop_id"].endswith(".n_clicks") and bool(trigger["value"])

    def run(*values):
        step, triggers = int(ctx.cookies.get("step", 0)), sorted(ctx.triggered_prop_ids)
        follows_event = any(is_click(t) or str(t["value"]).endswith(EVENT) for t in ctx.triggered)
        number = zlib.crc32(json.dumps([name, values], sort_keys=True).encode())
        # The calls of one step race each other, on stock too.
        cookies = sorted(c for c in ctx.cookies if "set-" in c and int(c.split("-")[2]) < step)
        # A guess runs in an earlier step, but after the callbacks that it reads from.
        when = (
            [step, cookies]
            if follows_event
            else [c for c in cookies if c.startswith(tuple(sources))]
        )
        has_event_input = any(d["prop"] == "n_clicks" for d in spec["inputs"])
        entry = {
            "call": json.dumps([name, ctx.outputs_list, triggers, number, when], sort_keys=True),
            "step": step,
            "followsEvent": follows_event,
            "mayBeGuessed": not (spec["shy"] or has_event_input or follows_event),
        }
        with log.open("a") as file:
            file.write(json.dumps(entry) + "\n")
        if number % 7 == 0:
            time.sleep(3 * batch.SLICE_SECONDS)
        if number % 5 == 0:
            ctx.response.set_cookie(f"set-{name}-{step}", "1")
        return dressed(function(*values), EVENT if follows_event else "")

    return run


def take_all_for_quick(app):
    """As after earlier visits, so that calls share requests and are guessed from the start."""
    for callback in app._callback_list:
        keys = [f"{d['id']}.{d['property']}" for d in callback["inputs"]]
        for count in range(len(keys) + 1):
            for changed in itertools.combinations(keys, count):
                payload = {"output": callback["output"], "changedPropIds": changed}
                state_of(app).calls.timings.note(timings.kind_of(payload), 0)


def with_more_work(callbacks):
    """Adds the chains, and to some apps more calls at once than a browser has connections."""
    plain = {"state": [], "shy": False, "clientside": False, "duplicate": False}
    like_first = {**callbacks[0], **plain}
    state, added = [{"id": "n1", "prop": "n_clicks"}], []
    for control, names in CHAINS.items():
        links = [{"id": control, "prop": "n_clicks"}, *({"id": n, "prop": "title"} for n in names)]
        added += [
            {**like_first, "outputs": [after], "inputs": [before], "state": state}
            for before, after in itertools.pairwise(links)
        ]
    if len(callbacks) % 2:
        tiles = {"id": {"kind": "tile", "i": "MATCH"}, "prop": "title"}
        source = {"id": f"n{len(callbacks) % 3}", "prop": "n_clicks"}
        added.append({**like_first, "shy": True, "outputs": [tiles], "inputs": [source]})
    return callbacks + added


@functools.lru_cache(2)
def build(renderer, description):
    spec = json.loads(description)
    spec["callbacks"] = with_more_work(spec["callbacks"])
    for callback in spec["callbacks"]:
        for read in [*callback["inputs"], *callback["state"]]:
            if read["id"] in CHOICES and read["prop"] == "n_clicks":
                read.update(id=f"{read['id']}-choice", prop="value")
    wrap = functools.partial(logged, WORK / f"{renderer}.log", spec["callbacks"])
    app = random_apps.build(renderer, spec, wrap)
    app.layout.children += [dcc.RadioItems([0, 1, 2], 0, id=f"{n}-choice") for n in CHOICES]
    tiles = [{"kind": "tile", "i": i} for i in range(7)]
    links = itertools.chain(*CHAINS.values())
    app.layout.children += [html.Span(id=name) for name in (*links, *tiles)]
    if renderer == "weft":
        Weft(link_store=False, notices=False, fast=True, fast_cache=WORK).plug(app)
        app.renderer = LAUNCHER
        take_all_for_quick(app)
    return app


def application(environ, start_response):
    request = Request(environ)
    renderer = request.path.split("/")[1]
    if request.path == "/define":
        (WORK / "app.json").write_bytes(request.data)
    if request.path == "/pid":
        return Response(str(os.getpid()))(environ, start_response)
    if renderer not in ("stock", "weft"):
        return Response(status=204)(environ, start_response)
    if request.path == f"/{renderer}/":
        (WORK / f"{renderer}.log").write_text("")
    with lock:
        app = build(renderer, (WORK / "app.json").read_text())
    return app.server(environ, start_response)
