"""A radio button feeds two callbacks that also read a Store of 20,000 rows."""

import random

from dash import Dash, Input, Output, dcc, html

REGIONS = ["north", "south"]

app = Dash(__name__)
app.layout = html.Div(
    [
        dcc.Store(id="rows"),
        dcc.RadioItems(REGIONS, REGIONS[0], id="control"),
        html.P(id="count"),
        html.P(id="total"),
    ],
    id="page",
)


@app.callback(Output("rows", "data"), Input("page", "id"))
def load(_):
    pick = random.Random(1)
    return [
        {
            "id": number,
            "region": pick.choice(REGIONS),
            "day": f"2024-{pick.randint(1, 12):02}-{pick.randint(1, 28):02}",
            "units": pick.randint(1, 99),
            "price": round(pick.uniform(1, 500), 2),
        }
        for number in range(20_000)
    ]


@app.callback(Output("count", "children"), Input("control", "value"), Input("rows", "data"))
def count(region, rows):
    return f"{region}: {sum(row['region'] == region for row in rows)} orders"


@app.callback(Output("total", "children"), Input("control", "value"), Input("rows", "data"))
def total(region, rows):
    return f"{region}: {sum(r['units'] * r['price'] for r in rows if r['region'] == region):,.0f}"
