"""A Pages app with a chart and a library on its second page, for any backend and any Dash."""

import os

import dash
import dash_bootstrap_components as dbc
from dash import Dash, dcc, html

from dash_weft import Weft

backend = {"backend": os.environ["BACKEND"]} if "BACKEND" in os.environ else {}
app = Dash(__name__, use_pages=True, pages_folder="", url_base_pathname="/at/", **backend)
Weft(fast=["libraries", "unseen"], link_store=False).plug(app)
dash.register_page("home", path="/", layout=dcc.Link("Report", "/at/report/1"))


def report(number=None):
    return html.Div([dbc.Badge(number), dcc.Graph(figure={"layout": {"title": {"text": "Drawn"}}})])


dash.register_page("report", path_template="/report/<number>", layout=report)
app.layout = dash.page_container

if __name__ == "__main__":
    if backend.get("backend") == "fastapi":
        import uvicorn

        uvicorn.run(app.server, host="127.0.0.1", port=int(os.environ["PORT"]), log_level="error")
    else:
        app.run()
