"""A Pages app: a plain page, and another with dmc, AG Grid and a chart."""

import dash
import dash_ag_grid as dag
import dash_mantine_components as dmc
from dash import Dash, Input, Output, dcc, html

dash._dash_renderer._set_react_version("19.2.4")  # dmc asks for it.
app = Dash(__name__, use_pages=True, pages_folder="")
plain = html.Div([html.H1("Welcome", id="welcome"), html.P("Pick a report from the menu.")])
report = dmc.MantineProvider(
    [
        dmc.SegmentedControl(["bar", "scatter"], value="bar", id="kind"),
        dcc.Graph(id="chart"),
        dag.AgGrid(rowData=[{"n": n} for n in range(50)], columnDefs=[{"field": "n"}]),
    ]
)
dash.register_page("home", path="/", layout=plain)
dash.register_page("report", layout=report)
menu = html.Nav([dcc.Link(page["name"], page["path"]) for page in dash.page_registry.values()])
app.layout = html.Div([menu, dash.page_container])


@app.callback(Output("chart", "figure"), Input("kind", "value"))
def chart(kind):
    return {"data": [{"type": kind, "y": [3, 1, 2]}]}
