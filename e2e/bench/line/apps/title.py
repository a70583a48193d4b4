"""A callback returns a figure of 100,000 points in which only the title differs."""

import numpy as np
import plotly.graph_objects as go
from dash import Dash, Input, Output, dcc, html

walk = np.random.default_rng(1).normal(size=100_000).cumsum()

app = Dash(__name__)
app.layout = html.Div([dcc.Input(id="control", value="0"), dcc.Graph(id="chart")])


@app.callback(Output("chart", "figure"), Input("control", "value"))
def chart(value):
    return go.Figure(go.Scatter(y=walk, mode="lines"), {"title": {"text": f"Run {value}"}})
