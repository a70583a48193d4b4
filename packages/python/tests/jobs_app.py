"""Four visitors run one background callback at once. Prints the events that each is sent.

It is a script, so that it can run on each version of Dash.
"""

import json
import os
import secrets
import signal
import tempfile
import threading
import time
import traceback
from pathlib import Path

import dash
from dash import Input, Output, State, html

import dash_weft

folder = Path(tempfile.mkdtemp())


def wait_for(name):
    deadline = time.monotonic() + 20
    while not (folder / name).exists():
        assert time.monotonic() < deadline, name
        time.sleep(0.02)


def manager_of(kind, cache_by):
    if kind == "diskcache":
        import diskcache

        return dash.DiskcacheManager(diskcache.Cache(tempfile.mkdtemp()), cache_by=cache_by)
    from celery import Celery

    celery = Celery(broker="memory://", backend="cache+memory://")
    celery.conf.broker_transport_options = {"polling_interval": 0.02}
    # The threads of the worker find it by this.
    celery.set_default()
    return dash.CeleryManager(celery, cache_by=cache_by)


class Visitor:
    def __init__(self, app, name, is_on_weft=True):
        self.client, self.name, self.heard, self.texts = app.server.test_client(), name, [], ""
        self.query = {"weftCall": secrets.token_hex(16), "weftHeard": 0} if is_on_weft else {}
        self.query["endId"] = app._config().get("end_id", "")
        handles = self.ask()
        self.query.update(cacheKey=handles["cacheKey"], job=handles["job"])

    def ask(self):
        body = {
            "output": "out.children",
            "outputs": {"id": "out", "property": "children"},
            "inputs": [{"id": "out", "property": "id", "value": "out"}],
            "state": [{"id": "out", "property": "title", "value": self.name}],
            "link": f"seat={self.name}",
        }
        reply = self.client.post("/_dash-update-component", json=body, query_string=self.query)
        self.texts += reply.text
        answer = reply.json if reply.text else {"response": {}}
        events = answer.get("sideUpdate", {}).get("_weft_event", {})
        self.heard += [data for _, data in events.values()]
        if "weftHeard" in self.query:
            self.query["weftHeard"] = len(self.heard)
        return answer


def run(kind, cache_by):
    manager = manager_of(kind, cache_by)
    app = dash.Dash(__name__, background_callback_manager=manager, plugins=[dash_weft.Weft()])
    app.layout = html.P(id="out")
    for file in folder.iterdir():
        file.unlink()

    @app.callback(
        Output("out", "children"),
        Input("out", "id"),
        State("out", "title"),
        background=True,
        cache_args_to_ignore=[1],
    )
    def report(_, name):
        dash_weft.emit("sent", name)
        dash.set_props("out", {"className": "busy"})
        dash_weft.emit("sent", dash_weft.link_state(seat="")["seat"].upper())
        (folder / name).touch()
        wait_for("end")
        (folder / f"{name} ended").touch()
        return "done"

    if kind == "celery":
        worker = manager.handle.WorkController(pool_cls="threads", concurrency=4)
        threading.Thread(target=worker.start, daemon=True).start()
    # The first of them closes the tab at once, and the last is on stock.
    names = ["ada", "bob", "cy", "dee"]
    _, *visitors = [Visitor(app, name, name != "dee") for name in names]
    for name in names:
        wait_for(name)
    for visitor in visitors * 2:
        visitor.ask()
    (folder / "end").touch()
    for name in names:
        wait_for(f"{name} ended")
    for visitor in visitors:
        while "response" not in visitor.ask():
            time.sleep(0.02)
    assert not any('"ada"' in visitor.texts for visitor in visitors)
    return {visitor.name: visitor.heard for visitor in visitors}


if __name__ == "__main__":
    print(json.dumps(dash.__version__), flush=True)
    for kind in ("diskcache", "celery"):
        for cache_by in (None, [str]):
            # Dash and Celery keep their tasks for the life of a process.
            if os.fork() == 0:
                signal.alarm(40)
                try:
                    print(json.dumps(run(kind, cache_by)), flush=True)
                except Exception:
                    traceback.print_exc()
                os._exit(0)
            os.wait()
