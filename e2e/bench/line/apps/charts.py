"""One control redraws 24 charts. They stand three to a row, so two rows fill the screen."""

import numpy as np
import plotly.graph_objects as go
from dash import Dash, Input, Output, dcc, html

GRID = {"display": "grid", "gridTemplateColumns": "repeat(3, 1fr)"}

app = Dash(__name__)
control = html.Div(dcc.Input(id="control", value="0"), style={"position": "fixed", "zIndex": 1})
graphs = [dcc.Graph(id=f"chart{n}", style={"height": 500}) for n in range(24)]
app.layout = html.Div([control, html.Div(graphs, style=GRID)])


def figure(number, value):
    walk = np.random.default_rng([number, int(value)]).normal(size=500).cumsum()
    return go.Figure(go.Scatter(y=walk), {"title": {"text": f"Run {value}: chart {number}"}})


for number in range(24):
    app.callback(Output(f"chart{number}", "figure"), Input("control", "value"))(
        lambda value, number=number: figure(number, value)
    )
