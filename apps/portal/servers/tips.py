"""A Dash app with charts and dbc. It knows nothing of Weft or of the portal.

The data is the restaurant tips set (Bryant and Smith, 1995) that plotly ships.
"""

from typing import Any

import dash_bootstrap_components as dbc
import plotly.express as px
from dash import Dash, Input, Output, dcc, html

DATA = px.data.tips()

app = Dash(__name__, url_base_pathname="/dash/tips/")
app.layout = dbc.Card(
    dbc.CardBody(
        [
            html.H2("Tips by size of bill"),
            dbc.Select(["Thur", "Fri", "Sat", "Sun"], "Sat", id="day"),
            dbc.Switch(id="split", label="Split by smokers", value=False),
            dcc.Graph(id="chart"),
            dbc.Alert(id="average"),
        ]
    )
)


@app.callback(
    Output("chart", "figure"),
    Output("average", "children"),
    Input("day", "value"),
    Input("split", "value"),
)
def draw(day: str, split: bool) -> tuple[Any, str]:
    rows = DATA[DATA.day == day]
    labels = {"total_bill": "Bill", "tip": "Tip", "smoker": "Smoker"}
    figure = px.scatter(
        rows,
        x="total_bill",
        y="tip",
        color="smoker" if split else None,
        labels=labels,
        template="plotly_white",
    )
    return figure, f"On {day} the average tip is {(rows.tip / rows.total_bill).mean():.1%}."


if __name__ == "__main__":
    app.run()
