"""Apps for what loads with the page, and for libraries that load late."""

import tempfile
from pathlib import Path

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
import flask
from dash import Input, Output, dcc, html, set_props
from host import options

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
        who = flask.request.cookies.get("who")
        runs[who] = runs.get(who, 0) + 1
        word = dash_weft.link_state().get("word")
        extra = flask.request.headers.get("X-Extra") or flask.request.cookies.get("extra")
        said = html.P(f"{runs[who]} {word} {extra}", id="said")
        return html.Div([said, dcc.Input(id="word"), dcc.Graph(figure={"data": [{"y": [1, 2]}]})])

    app.layout = layout


@options(weft={"url_state": True}, assets_folder=assets("window.harmless = true"))
def early(app):
    counted(app)


@options(assets_folder=assets("addEventListener('load', () => { window.setUp = 'ready' })"))
def on_load(app):
    app.layout = html.Div(id="said")
    app.clientside_callback("() => window.setUp", Output("said", "children"), Input("said", "id"))


@options(assets_folder=assets("document.cookie = 'extra=cookie'"))
def cookie(app):
    counted(app)


@options(
    assets_folder=assets(
        "const plain = fetch; window.fetch = (url, init) =>"
        " plain(url, {...init, headers: {...init.headers, 'X-Extra': 'header'}})"
    )
)
def header(app):
    counted(app)


@options(hooks={"layout_pre": "() => { document.cookie = 'extra=hook' }"})
def hook(app):
    counted(app)


def with_nonce(app):
    """A CSP that allows no script without its nonce."""

    @app.server.after_request
    def add_nonce(response):
        if response.mimetype == "text/html":
            response.set_data(response.get_data().replace(b"<script", b'<script nonce="abc"'))
            response.headers["Content-Security-Policy"] = "script-src 'nonce-abc' 'strict-dynamic'"
        return response


def nonce(app):
    counted(app)
    with_nonce(app)


@options(weft=LATE)
def late(app):
    names = ["result", "side", "inline", "local"]
    buttons = [html.Button(name, id=name) for name in names]
    app.layout = html.Div([*buttons, html.Div(id="out"), html.P(id="said"), html.Div(id="made")])

    @app.callback(Output("out", "children"), Input("result", "n_clicks"), prevent_initial_call=True)
    def result(_):
        grid = dag.AgGrid(rowData=[{"a": "cell"}], columnDefs=[{"field": "a"}])
        box = dbc.Input(id="box", value="first", persistence=True)
        return [grid, box]

    @app.callback(Input("side", "n_clicks"), prevent_initial_call=True)
    def side(_):
        set_props("out", {"children": dbc.Badge("side", id="badge")})

    app.clientside_callback(
        "() => typeof dash_ag_grid.getApi",
        Output("said", "children"),
        Input("inline", "n_clicks"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        """() => ({namespace: ['dash', 'bootstrap', 'components'].join('_'), type: 'Badge',
            props: {children: 'local'}})""",
        Output("made", "children"),
        Input("local", "n_clicks"),
        prevent_initial_call=True,
    )


@options(weft=LATE)
def strict(app):
    """No inline script but Dash's own may run, so a library cannot be run at once."""
    late(app)
    policy = f"script-src 'self' {' '.join(app.csp_hashes())}"
    app.server.after_request(lambda r: r.headers.set("Content-Security-Policy", policy) or r)


@options(
    weft=LATE,
    assets_folder=assets(
        "window.found = [typeof dash_bootstrap_components.Badge,"
        " typeof window[['dash', 'ag', 'grid'].join('_')].AgGrid]"
    ),
)
def expecting(app):
    late(app)
