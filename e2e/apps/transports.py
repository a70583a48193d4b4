"""One app with every way to run a callback. BACKEND picks the server, and REDIS_URL picks Celery.
With WORKERS, what the workers share is on disk."""

import asyncio
import os
import tempfile
import time

import dash
from dash import Input, Output, Patch, State, dcc, html, set_props

from dash_weft import Event, Previous, Trigger, Weft, callback, cause, emit, link_state

BACKEND = os.environ.get("BACKEND", "flask")

if "REDIS_URL" in os.environ:
    from celery import Celery

    celery = Celery("transports", broker=os.environ["REDIS_URL"], backend=os.environ["REDIS_URL"])
    manager = dash.CeleryManager(celery)
else:
    import diskcache

    manager = dash.DiskcacheManager(diskcache.Cache(tempfile.mkdtemp()))

app = dash.Dash(
    __name__,
    backend=BACKEND,
    shared_storage=(
        dash.DiskcacheSharedStorage(directory=tempfile.mkdtemp())
        if "WORKERS" in os.environ
        else dash.LocalSharedStorage()
    ),
    background_callback_manager=manager,
    plugins=[Weft(link_store=False)],
)
server = app.server
app.layout = [
    *(
        html.Button(name, id=name)
        for name in ("job", "long", "cancel", "stream", "endless", "socket")
    ),
    *(html.Div(id=name) for name in ("result", "progress", "status", "after", "pushed", "tick")),
    html.Div([], id="frames"),
    html.Div([], id="log"),
    dcc.Store(id="store", data={"rows": [{"x": 1}, {"x": 2}]}),
]
later = {"prevent_initial_call": True}
running = [(Output("status", "children"), "running", "idle")]


def describe(way, before):
    for i in range(3):
        emit("note", f"{way}{i} ")
    return f"{way} {cause().kind} {before} {link_state(n=0)['n']}"


@callback(
    Output("result", "children"),
    Trigger("job", "n_clicks"),
    Previous("job", "n_clicks"),
    background=True,
    interval=100,
    progress=Output("progress", "children"),
    progress_default="none",
    running=running,
    **later,
)
def job(set_progress, before):
    set_progress("half")
    time.sleep(1)
    return describe("job", before)


@dash.callback(
    Output("after", "title"),
    Input("long", "n_clicks"),
    background=True,
    interval=100,
    cancel=Input("cancel", "n_clicks"),
    running=running,
    **later,
)
def long_job(_):
    set_props("pushed", {"children": "started"})
    time.sleep(60)
    return "finished"


@callback(Output("frames", "children"), Trigger("stream", "n_clicks"), running=running, **later)
async def stream():
    for i in range(3):
        patch = Patch()
        patch.append(f"{i} ")
        yield patch
        await asyncio.sleep(0.4)


@callback(Output("tick", "children"), Input("endless", "n_clicks"), overlap="abort", **later)
async def endless(n):
    for i in range(300 if n == 1 else 1):
        yield f"{n}:{i}"
        await asyncio.sleep(0.1)


dash.callback(Output("after", "children"), Input("frames", "children"), **later)(
    lambda frames: f"{len(frames)} frames"
)
callback(Output("log", "children"), Event("note"), State("log", "children"))(
    lambda note, log: [*log, note]
)

if BACKEND != "flask":

    @callback(
        Output("result", "children"),
        Trigger("socket", "n_clicks"),
        Previous("socket", "n_clicks"),
        websocket=True,
        **later,
    )
    async def socket(before):
        last = await dash.ctx.websocket.get_prop("store", "data", path=["rows", -1, "x"])
        set_props("pushed", {"children": f"x is {last}"})
        return describe("socket", before)


if __name__ == "__main__":
    app.run()
