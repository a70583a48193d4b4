"""Apps for what loads with the page, and for libraries that load late."""

import importlib
import struct
import tempfile
from pathlib import Path

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
import flask
from dash import Input, Output, dcc, html, set_props
from host import options, with_nonce

import dash_weft

LATE = {"fast": ["libraries"]}


def assets(script):
    folder = Path(tempfile.mkdtemp(prefix="weft-assets-"))
    (folder / "own.js").write_text(script)
    return str(folder)


def counted(app):
    """A layout function that says how often it has run for a visitor, and what it saw."""
    runs = {}

    def layout():
        if not (flask.has_request_context() and flask.request.path.endswith("_dash-layout")):
            return html.Div([dcc.Input(id="word"), dcc.Graph()])
        who = flask.request.headers.get("X-Who")
        runs[who] = runs.get(who, 0) + 1
        word = dash_weft.link_state().get("word")
        extra = flask.request.headers.get("X-Extra") or flask.request.cookies.get("extra")
        said = html.P(f"{runs[who]} {word} {extra}", id="said")
        return html.Div([said, dcc.Input(id="word"), dcc.Graph(figure={"data": [{"y": [1, 2]}]})])

    app.layout = layout


@options(weft={"url_state": True, **LATE})
def early(app):
    counted(app)


def plain(app):
    counted(app)


@options(weft={"fast": ["unseen", "libraries", "plotly"]})
def session_with_files(app):
    """The reply for each file sets the session, as it was when the file was asked for."""
    app.server.secret_key = "test"

    @app.server.before_request
    def note_file():
        if flask.request.path.endswith(".js"):
            flask.session["file"] = flask.request.path

    def layout():
        if flask.has_request_context() and flask.request.path.endswith("_dash-layout"):
            flask.session["basket"] = "kept"
        return html.Div([html.Button(id="ask"), html.P(id="said")])

    app.layout = layout
    app.callback(Output("said", "children"), Input("ask", "n_clicks"), prevent_initial_call=True)(
        lambda _: flask.session.get("basket", "lost")
    )


@options(weft=LATE, assets_folder=assets("window.harmless = true"))
def renewed_token(app):
    """A hook renews the token with one file. The layout must come with the new token."""

    @app.server.after_request
    def renew(response):
        if flask.request.path.endswith("own.js"):
            response.set_cookie("extra", "renewed")
        return response

    counted(app)


@options(
    weft=LATE, assets_folder=assets("addEventListener('load', () => { window.setUp = 'ready' })")
)
def on_load(app):
    app.layout = html.Div(id="said")
    app.clientside_callback("() => window.setUp", Output("said", "children"), Input("said", "id"))


@options(weft=LATE, assets_folder=assets("document.cookie = 'extra=cookie'"))
def cookie(app):
    counted(app)


@options(
    weft=LATE,
    assets_folder=assets(
        "const plain = fetch; window.fetch = (url, init) =>"
        " plain(url, {...init, headers: {...init.headers, 'X-Extra': 'header'}})"
    ),
)
def header(app):
    counted(app)


@options(weft=LATE, hooks={"layout_pre": "() => { document.cookie = 'extra=hook' }"})
def hook(app):
    counted(app)


@options(weft=LATE)
def nonce(app):
    counted(app)
    with_nonce(app)


@options(weft=LATE)
def late(app):
    names = ["result", "side"]
    buttons = [html.Button(name, id=name) for name in names]
    app.layout = html.Div([*buttons, html.Div(id="out")])

    @app.callback(Output("out", "children"), Input("result", "n_clicks"), prevent_initial_call=True)
    def result(_):
        grid = dag.AgGrid(rowData=[{"a": "cell"}], columnDefs=[{"field": "a"}])
        box = dbc.Input(id="box", value="first", persistence=True)
        return [grid, box]

    @app.callback(Input("side", "n_clicks"), prevent_initial_call=True)
    def side(_):
        set_props("out", {"children": dbc.Badge("side", id="badge")})


@options(weft=LATE)
def strict(app):
    """No inline script but Dash's own may run, so a library cannot be run at once."""
    late(app)
    policy = f"script-src 'self' {' '.join(app.csp_hashes())}"
    app.server.after_request(lambda r: r.headers.set("Content-Security-Policy", policy) or r)


@options(weft=LATE, assets_folder=assets("window.define = Object.assign(() => {}, {amd: {}})"))
def amd_loader(app):
    """A library that ran after this loader could hand itself to it, and never set its global."""
    late(app)


@options(weft=LATE)
def fed_grid(app):
    """The import adds its script to every app of the process, so this needs a process of its own."""
    importlib.import_module("cell_renderers")
    column = {"field": "pet", "cellRenderer": "Badge"}
    app.layout = dag.AgGrid(rowData=[{"pet": "dog"}], columnDefs=[column])


@options(assets_folder=assets(""))
def large_picture(app):
    header = b"BM" + struct.pack("<4I4H", 0, 0, 26, 12, 4000, 3000, 1, 24)
    Path(app.config.assets_folder, "hero.bmp").write_bytes(header + bytes(4000 * 3000 * 3))
    app.layout = html.Div(
        [html.Img(src=app.get_asset_url("hero.bmp"), width=100), html.P(id="said")]
    )
    app.callback(Output("said", "children"), Input("said", "id"))(lambda _: "Hello")
