"""The four kinds of action that `fast` changes on the server. Each visitor has data of their own."""

import os
import random
from itertools import pairwise

import numpy as np
import plotly.graph_objects as go
from dash import MATCH, Dash, Input, Output, State, dcc, html

from dash_weft import Weft

fast = os.environ["COLUMN"] == "fast"
cache = {"fast_cache": os.environ["CACHE"], "fast_cache_quota": int(os.environ["QUOTA"])}
weft = Weft(link_store=False, fast=fast, **cache)
app = Dash(__name__, plugins=[weft], compress=os.environ["COLUMN"] == "compress")
server = app.server
LINKS = ["cascade", *(f"link{i}" for i in range(7))]
app.layout = html.Div(
    [
        *(dcc.Store(name) for name in ("visitor", "rows", "store", "figure", "match", *LINKS)),
        *(html.P(id={"card": i}) for i in range(120)),
        html.P(id="count"),
        html.P(id="total"),
        dcc.Graph("chart"),
    ]
)


def callback(*dependencies):
    return app.callback(*dependencies, prevent_initial_call=True)


@callback(Output("rows", "data"), Input("visitor", "data"))
def load(visitor):
    pick = random.Random(visitor)
    return [
        {"id": i, "day": f"2024-01-{i % 28 + 1:02}", "group": i % 5, "price": pick.random()}
        for i in range(20_000)
    ]


@callback(Output("count", "children"), Input("store", "data"), State("rows", "data"))
def count(group, rows):
    return sum(row["group"] == group % 5 for row in rows)


@callback(Output("total", "children"), Input("store", "data"), State("rows", "data"))
def total(group, rows):
    return sum(row["price"] for row in rows if row["group"] == group % 5)


@callback(Output("chart", "figure"), Input("figure", "data"), State("visitor", "data"))
def chart(title, visitor):
    walk = np.random.default_rng(visitor).normal(size=100_000).cumsum()
    return go.Figure(go.Scatter(y=walk), {"title": {"text": f"Run {title}"}})


@callback(Output({"card": MATCH}, "children"), Input("match", "data"), State({"card": MATCH}, "id"))
def card(value, own):
    return f"{value}: {own['card']}"


for before, after in pairwise(LINKS):
    callback(Output(after, "data"), Input(before, "data"))(lambda value: value + 1)
