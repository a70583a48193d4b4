"""Apps that need a process of their own: `embedded_alone.py <name>` serves one at `/<name>/`."""

import os
import sys

import dash
from dash import Input, Output, dcc, html


def mantine(app):
    import dash_mantine_components as dmc

    prefix = app.config.url_base_pathname
    children = [
        dcc.Location(id="url"),
        dmc.NavLink(label="Stock", href=prefix + "stock", active="exact", id="stock"),
        dmc.Tooltip(dmc.Button("Open", id="open"), label="Opens a dialog"),
        dmc.Modal(html.Div("End", style={"marginTop": 300}), id="modal", title="Dialog"),
        html.P(id="shown"),
        dmc.Select(id="fruit", data=["pear", "plum", "fig", "lime", "date"]),
    ]
    app.layout = dmc.MantineProvider(children)
    app.callback(Output("shown", "children"), Input("fruit", "value"))(str)
    app.callback(Output("modal", "opened"), Input("open", "n_clicks"))(bool)


def bootstrap(app):
    import dash_bootstrap_components as dbc

    app.layout = html.Div([dbc.Button("Go", id="go"), html.P(id="shown"), dcc.Input(id="text")])
    app.callback(Output("shown", "children"), Input("go", "n_clicks"))(
        lambda n: f"{n} on {dash.__version__}"
    )


if __name__ == "__main__":
    app = dash.Dash(__name__, url_base_pathname=f"/{sys.argv[1]}/")
    {"mantine": mantine, "bootstrap": bootstrap}[sys.argv[1]](app)
    cors = {"Access-Control-Allow-Origin": "*", "Access-Control-Allow-Headers": "*"}
    app.server.after_request(lambda response: response.headers.update(cors) or response)
    app.run(port=int(os.environ["PORT"]))
