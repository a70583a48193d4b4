"""Apps for `Weft(fast=True)`. Each notes the calls that ran, which `runs` gives and forgets."""

import functools
import json
import threading
import time

import flask
from dash import MATCH, Input, Output, Patch, State, ctx, dcc, html, no_update, set_props
from host import options

import dash_weft
from dash_weft._calls import batch, timings

# What shares a request or runs ahead must not depend on how busy the machine is.
timings.QUICK_SECONDS, batch.SLICE_SECONDS = 0.9, 30
ROWS = [{"row": i, "half": i / 2, "name": f"né {i * 7919 % 1000}"} for i in range(3000)]


def noting(app):
    """Gives `app.callback`, but for callbacks that are noted."""
    runs = []

    def take():
        taken, runs[:] = runs[:], []
        return flask.jsonify(taken)

    app._add_url("runs", take)

    def callback(*args, register=app.callback, **kwargs):
        def decorate(function):
            @functools.wraps(function)
            def noted(*values):
                runs.append(function.__name__)
                return function(*values)

            register(*args, **kwargs)(noted)

        return decorate

    return callback


def gate(app):
    """An event that the test sets by asking for `open`."""
    event = threading.Event()
    app._add_url("open", lambda: event.set() or "")

    def wait():
        event.wait(60)
        event.clear()

    return wait


def stores(*ids):
    return [dcc.Store(name, data=0) for name in ids]


@options(weft={"fast": True})
def values(app):
    app.layout = html.Div(
        [
            *stores("pick", "filled"),
            dcc.Store("given", data=[*ROWS, {"2": 1.0, "1": 2**60 + 1}]),
            html.Div(id="box"),
            *(html.Pre(id=f"of-{name}") for name in ("filled", "given", "nested")),
        ]
    )

    @app.callback(Output("filled", "data"), Output("box", "children"), Input("box", "id"))
    def fill(_):
        return [*ROWS, {"b": 1e20, "0": -0.0}], html.Div([None, dcc.Store("nested", data=ROWS[5:])])

    for name in ("filled", "given", "nested"):

        @app.callback(
            Output(f"of-{name}", "children"),
            Input("pick", "data"),
            State(name, "data"),
            prevent_initial_call=True,
        )
        def read(pick, rows):
            return json.dumps([pick, len(rows), rows.pop(), rows.pop(2)])


def plain_values(app):
    values(app)


@options(weft={"fast": True})
def figure(app):
    app.layout = html.Div([*stores("title"), dcc.Graph("chart")])

    @app.callback(Output("chart", "figure"), Input("title", "data"))
    def draw(title):
        trace = {"y": [i * 7919 % 10007 / 7 for i in range(20_000)]}
        return {"layout": {"title": {"text": f"Title {title}"}}, "data": [trace]}


@options(weft={"fast": True, "fast_exclude": ["apart"]})
def together(app):
    callback, wait = noting(app), gate(app)
    cells = [html.Span(id={"cell": i}) for i in range(40)]
    others = [html.P(id=name) for name in ("slow", "broken", "apart", "side", "state", "silent")]
    app.layout = html.Div([*stores("go"), *others, *cells])
    on_go = functools.partial(callback, prevent_initial_call=True)

    @on_go(
        Output("slow", "children"),
        Input("go", "data"),
        running=[(Output("state", "children"), "running", "done")],
    )
    def slow(go):
        # The first call teaches the worker that this callback is slow.
        wait() if go > 1 else time.sleep(1)
        return f"slow {go}"

    @on_go(Output("broken", "children"), Input("go", "data"))
    def broken(go):
        return go / 0

    @on_go(Output("apart", "children"), Input("go", "data"))
    def apart(go):
        return f"apart {go}"

    @on_go(Output("silent", "children"), Input("go", "data"))
    def silent(go):
        set_props("side", {"children": f"side {go}"})
        return no_update

    @on_go(Output({"cell": MATCH}, "children"), Input("go", "data"), State({"cell": MATCH}, "id"))
    def cell(go, own):
        return f"{go * own['cell']} "


def start():
    return dcc.RadioItems([0, 10, 20, 30, 50, -1], 0, id="s0")


def add_chain(app, callback, length):
    links = stores("aside", *(f"s{i + 1}" for i in range(length)))
    app.layout = html.Div([start(), *links, html.P(id="end")])
    for i in range(length):

        def link(value, i=i):
            return no_update if value == 50 + i else value + 1

        link.__name__ = f"link{i}"
        callback(Output(f"s{i + 1}", "data"), Input(f"s{i}", "data" if i else "value"))(link)

    @callback(
        Output("end", "children"),
        Input(f"s{length}", "data"),
        Input("s0", "value"),
        State("aside", "data"),
    )
    def end(*values):
        return json.dumps([values, list(ctx.triggered_prop_ids)])


@options(weft={"fast": True})
def chain(app):
    add_chain(app, noting(app), 5)


@options(weft={"fast": True, "url_state": ["s0.value", "s2.data"]})
def linked_chain(app):
    add_chain(app, noting(app), 5)


@options(weft={"fast": True})
def misleading(app):
    """A script changes `aside` when `s1` is written, which the server cannot know."""
    add_chain(app, noting(app), 2)
    app.clientside_callback(
        "(value) => dash_clientside.set_props('aside', {data: value})", Input("s1", "data")
    )


@options(weft={"fast": True})
def never_ahead(app):
    callback = noting(app)
    outputs = [html.P(id=name) for name in ("pressed", "patched", "saved")]
    lists = dcc.Store("list", data=[])
    app.layout = html.Div([start(), *stores("s1"), lists, html.Button(id="press"), *outputs])

    @callback(Output("s1", "data"), Output("list", "data"), Input("s0", "value"))
    def first(value):
        patch = Patch()
        patch.append(value)
        return value + 1, patch

    @callback(Input("s1", "data"))
    def no_output(value):
        pass

    @callback(Output("pressed", "children"), Input("s1", "data"), Input("press", "n_clicks"))
    def by_button(value, _):
        return value

    @callback(Output("saved", "children"), Input("s1", "data"), prevent_initial_call=True)
    def not_at_load(value):
        return value

    @callback(Output("patched", "children"), Input("list", "data"))
    def after_patch(items):
        return json.dumps(items)


@options(weft={"fast": True})
def sessions(app):
    app.server.secret_key = "for the test"
    wait = gate(app)
    app.layout = html.Div(
        [*stores("go", "signed", "ask"), *(html.P(id=name) for name in ("quick", "next", "told"))]
    )

    @app.callback(Output("quick", "children"), Input("go", "data"), prevent_initial_call=True)
    def quick(go):
        ctx.response.set_cookie("early", str(go))
        return "quick"

    @app.callback(Output("signed", "data"), Input("go", "data"), prevent_initial_call=True)
    def sign_in(go):
        wait()
        flask.session["user"] = f"user {go}"
        return go

    @app.callback(Output("next", "children"), Input("signed", "data"), prevent_initial_call=True)
    def greet(go):
        ctx.response.set_cookie("next", str(go), httponly=True)
        return flask.session.get("user")

    @app.callback(Output("told", "children"), Input("ask", "data"), prevent_initial_call=True)
    def tell(_):
        cookies = {
            name: value for name, value in flask.request.cookies.items() if name != "session"
        }
        return json.dumps([flask.session.get("user"), cookies], sort_keys=True)


HOOKS = """var renderer = new DashRenderer({
    request_pre: (payload) => { payload.stamp = (window.stamps = (window.stamps ?? 0) + 1); },
    request_post: (payload) => { (window.answered ??= []).push(payload.stamp); },
    request_refresh_jwt: (old) => { (window.refreshes ??= []).push(old); return 'fresh'; },
});"""


@options(weft={"fast": True})
def guarded(app):
    add_chain(app, noting(app), 2)
    app.renderer = HOOKS

    @app.server.before_request
    def guard():
        request = flask.request
        if request.method != "POST":
            return None
        if request.headers.get("Authorization") != "Bearer fresh":
            return "JWT Expired", 401
        if request.json["inputs"][0]["value"] == -1:
            return flask.redirect("/login")
        return None if request.json.get("stamp") else ("No stamp", 403)


@options(weft={"fast": True})
def aborted(app):
    wait = gate(app)
    app.layout = html.Div([*stores("go"), html.P(id="search"), html.P(id="other")])

    @dash_weft.callback(
        Output("search", "children"),
        Input("go", "data"),
        overlap="abort",
        prevent_initial_call=True,
    )
    def search(go):
        if go == 1:
            wait()
        return f"found {go}"

    @app.callback(Output("other", "children"), Input("go", "data"), prevent_initial_call=True)
    def other(go):
        return f"other {go}"
