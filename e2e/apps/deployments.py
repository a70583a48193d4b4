"""Apps in the ways that they are deployed. APP names the one to serve."""

import asyncio
import functools
import itertools
import mimetypes
import os
import random
import tempfile
import threading
import time
from pathlib import Path
from urllib.parse import urlsplit

import dash
import flask
from dash import Dash, Input, Output, Patch, State, dcc, html
from werkzeug.middleware.dispatcher import DispatcherMiddleware
from werkzeug.serving import make_server

import dash_weft
from dash_weft import Weft

# Too long for a URL, even compressed.
LARGE = random.Random(1).randbytes(4000).hex()
STORE = Path(tempfile.mkdtemp()) / "links.sqlite3"


def make(*children, **config):
    app = Dash(__name__, plugins=[Weft(url_state=True, link_store=STORE)], **config)
    app.layout = html.Div([html.Button("Go", id="go"), *children, html.Pre(id="out")])
    return app


def on_go(app, function, **options):
    go = Input("go", "n_clicks")
    app.callback(Output("out", "children"), go, prevent_initial_call=True, **options)(function)
    return app


def notes(**config):
    app = make(dcc.Textarea(id="text", value=""), **config)
    fill = Output("text", "value"), Input("go", "n_clicks")
    app.clientside_callback(f"() => '{LARGE}'", *fill, prevent_initial_call=True)
    return app


def storage():
    return dash.DiskcacheSharedStorage(directory=tempfile.mkdtemp())


def mailer():
    """A report that is the same for all, and an event for the one who asked. /finish ends the jobs."""
    folder = Path(tempfile.mkdtemp())
    if os.environ.get("MANAGER") == "celery":
        from celery import Celery

        celery = Celery(broker="memory://", backend="cache+memory://")
        celery.conf.broker_transport_options = {"polling_interval": 0.05}
        manager = dash.CeleryManager(celery, cache_by=[str])
    else:
        celery, manager = None, dash.DiskcacheManager(cache_by=[str])
    app = make(dcc.Input(id="name"), html.Ul([], id="heard"), background_callback_manager=manager)
    app.server.add_url_rule("/finish", "finish", lambda: str((folder / "end").touch()))
    app.server.add_url_rule("/sent", "sent", lambda: [file.name for file in folder.iterdir()])

    @dash_weft.callback(
        Output("out", "children"),
        Input("go", "n_clicks"),
        State("name", "value"),
        background=True,
        interval=100,
        cache_args_to_ignore=[1],
        prevent_initial_call=True,
    )
    def report(_, name):
        dash_weft.emit("sent", f"Sent to {name}")
        (folder / name).touch()
        while not (folder / "end").exists():
            time.sleep(0.05)
        return "done"

    @dash_weft.callback(Output("heard", "children"), dash_weft.Event("sent"))
    def hear(text):
        items = Patch()
        items.append(html.Li(text))
        return items

    if celery:
        worker = celery.WorkController(pool_cls="threads", concurrency=2)
        threading.Thread(target=worker.start, daemon=True).start()
    return app


def mounted():
    """Two apps on one Flask server, and a third that is mounted beside it."""
    server = flask.Flask(__name__)
    for prefix in ("/", "/second/"):
        app = make(dcc.Textarea(id="text", value=""), server=server, url_base_pathname=prefix)
        on_go(app, lambda _, at=prefix: html.A("link", href=dash_weft.link("/", text=LARGE + at)))
    staff = notes(requests_pathname_prefix="/staff/")

    @staff.server.before_request
    def log():
        body = flask.request.get_json() if flask.request.get_data() else {}
        staff.logger.debug("Asked for %s", body.get("output"))

    server.wsgi_app = DispatcherMiddleware(server.wsgi_app, {"/staff": staff.server})
    return app


def pages():
    def needs_ticket(layout):
        @functools.wraps(layout)
        def guarded(*args, **query):
            return layout(*args, **query) if query.pop("ticket", None) else html.P("No ticket")

        return guarded

    def logged(layout):
        return lambda *args, **query: layout(*args, **query)

    def form():
        return [dcc.Textarea(id="text", value=""), html.Button("Go", id="go"), html.Pre(id="out")]

    config = {"use_pages": True, "pages_folder": "", "suppress_callback_exceptions": True}
    app = Dash(__name__, plugins=[Weft(url_state=True, link_store=False)], **config)
    dash.register_page("city", layout=needs_ticket(lambda city="Paris": html.P(city, id="city")))
    dash.register_page("form", path="/", layout=logged(form))
    return on_go(app, lambda _: f"from ?{urlsplit(flask.request.referrer).query}")


def referrer():
    app = make(dcc.Textarea(id="text", value=""))
    return on_go(app, lambda _: f"from ?{urlsplit(flask.request.referrer).query}")


def scripts():
    """A background callback, whose code is a lazy part. The query says how scripts are served."""
    mimetypes.add_type("text/plain", ".js")
    app = make(background_callback_manager=dash.DiskcacheManager())
    cdn = make_server("127.0.0.1", 0, app.server, threaded=True)
    threading.Thread(target=cdn.serve_forever, daemon=True).start()
    app.server.add_url_rule("/login", "login", lambda: "<h1>Sign in</h1>")
    index = app.interpolate_index

    def interpolate(**parts):
        page, way = index(**parts), flask.request.args.get("way")
        if way == "cdn":
            return page.replace('src="/', f'src="http://127.0.0.1:{cdn.port}/')
        if way == "nonce":
            policy = "script-src 'nonce-abc'"
            page = page.replace("<script", '<script nonce="abc"')
        elif way == "hashes":
            policy = f"script-src 'self' {' '.join(app.csp_hashes())}"
        else:
            return page
        meta = f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        return page.replace("<head>", f"<head>{meta}")

    app.interpolate_index = interpolate
    return on_go(app, lambda n: f"done {n}", background=True, interval=100)


def counting():
    """A stream that runs for as long as its page is open."""
    app = make(html.P(id="count"), backend=os.environ["BACKEND"], shared_storage=storage())

    @app.callback(Output("count", "children"), Input("count", "id"))
    async def count(_):
        for n in itertools.count(1):
            yield n
            await asyncio.sleep(0.3)

    return on_go(app, lambda _: "done")


def signed_out():
    """With the cookie `ended`, every request is sent to the login page."""
    app = make(shared_storage=storage())
    app.server.add_url_rule("/login", "login", lambda: "<h1>Sign in</h1>")

    @app.server.before_request
    def guard():
        is_out = "ended" in flask.request.cookies and flask.request.path != "/login"
        return flask.redirect("/login") if is_out else None

    async def words(n):
        yield f"working {n}"
        await asyncio.sleep(60 if n == 3 else 0)
        yield f"done {n}"

    return on_go(app, words)


def basic_auth():
    import dash_auth

    app = notes()
    dash_auth.BasicAuth(app, {"staff": "example"}, public_routes=["/"], secret_key="example")
    return app


def with_a_locale():
    assets = Path(tempfile.mkdtemp())
    locale = (
        "{moduleType: 'locale', name: 'de', dictionary: {}, format: {decimal: ',', thousands: '.'}}"
    )
    (assets / "plotly-locale-de.js").write_text(f"(window.PlotlyLocales ??= []).push({locale});")
    (assets / "plotly-helpers.js").write_text("window.draw = (id) => Plotly.newPlot(id);")
    if os.environ.get("OWN_PLOTLY"):
        import plotly.offline

        (assets / "vendor.js").write_text(plotly.offline.get_plotlyjs(), encoding="utf-8")
    chart = dcc.Graph(figure={"data": [{"type": "bar", "y": [0.1, 0.5]}]}, config={"locale": "de"})
    return make(dash_weft.SaveView(), chart, assets_folder=str(assets))


def from_a_cdn():
    """`/copy/<name>` has the file that a CDN would send, for the test to answer with."""
    chart = dcc.Graph(figure={"data": [{"type": "bar", "y": [1, 2]}]})
    app = make(dcc.Input(id="text", value=""), chart, serve_locally=False)

    @app.server.route("/copy/<package>/<name>")
    def copy(package, name):
        import plotly

        if name.startswith("plotly"):
            return flask.send_file(Path(plotly.__file__).parent / "package_data/plotly.min.js")
        root = Path(dash.__file__).parent
        versioned = root / "deps" / f"{package}.min.js"
        return flask.send_file(versioned if versioned.exists() else next(root.rglob(name)))

    return on_go(app, lambda n: f"done {n}")


def refused_socket():
    """A hook refuses the second message, and no other."""
    messages = itertools.count(1)

    @dash.hooks.websocket_message()
    def guard(_, message):
        return message["type"] != "callback_request" or next(messages) != 2

    app = make(backend=os.environ["BACKEND"], websocket_callbacks=True)
    return on_go(app, lambda n: f"done {n}")


app = globals()[os.environ["APP"]]()

if __name__ == "__main__":
    app.run()
