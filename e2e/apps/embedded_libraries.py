"""Apps with component libraries, for embedding."""

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
from dash import Input, Output, dcc, html
from embedded import SQUARE, assets, fill, prefix_of
from host import options

# What the tests need of Bootstrap's style sheet, which is on a CDN.
MODAL = """
.modal { position: fixed; inset: 0; overflow-y: auto }
.modal-dialog { margin: 28px auto; width: 400px; background: white; border: 1px solid }
"""


def navigation(app):
    prefix = prefix_of(app)
    links = [
        dbc.NavLink("Home", href=prefix, active="exact"),
        dbc.NavLink("Stock", href=prefix + "stock", active="partial"),
    ]
    button = dbc.Button("Next", id="next", href=prefix + "stock/next", n_clicks=0)
    fill(
        app, dcc.Location(id="url"), dbc.Nav(links), button, shows=["url.pathname", "next.n_clicks"]
    )


def twin(app):
    fill(
        app,
        dbc.Checklist(["ripe"], [], id="kinds"),
        dbc.Label("Name", html_for="name"),
        dbc.Input(id="name", value=""),
        html.Span("Help", id="help"),
        dbc.Tooltip(f"About {prefix_of(app)}", target="help"),
        shows=["kinds.value", "name.value"],
    )


@options(assets_folder=assets(modal_css=MODAL, square_svg=SQUARE))
def overlays(app):
    columns = [{"field": "fruit", "filter": True}, {"field": "look", "cellRenderer": "markdown"}]
    rows = [{"fruit": name, "look": "![Cell](assets/square.svg)"} for name in ("pear", "plum")]
    body = [dcc.Markdown("![Dialog](assets/square.svg)"), html.Div(style={"height": 400}), "End"]
    fill(
        app,
        dag.AgGrid(columnDefs=columns, rowData=rows, style={"height": 160}),
        html.Div(id="box"),
        html.Button("Open", id="open"),
        dbc.Modal(dbc.ModalBody(body), id="modal", fade=False),
    )
    wiring = Output("modal", "is_open"), Input("open", "n_clicks")
    app.callback(*wiring, prevent_initial_call=True)(lambda _: True)
