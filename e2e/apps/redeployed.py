"""An app whose two States change places when SWAPPED is set. BACKEND names the server."""

import os

import dash
from dash import Input, Output, State, dcc, html

from dash_weft import Weft

backend, way = os.environ["BACKEND"], os.environ["WAY"]
app = dash.Dash(__name__, plugins=[Weft(fast=way == "fast", link_store=False)], backend=backend)
boxes = [dcc.Input(id="payer", value="Ann"), dcc.Input(id="payee", value="Bob")]
app.layout = html.Div([*boxes, html.Button("Pay", id="pay"), html.P(id="status")])
order = -1 if os.environ.get("SWAPPED") else 1


@app.callback(
    Output("status", "children"),
    Input("pay", "n_clicks"),
    *[State(box, "value") for box in boxes[::order]],
    prevent_initial_call=True,
    websocket=way == "websocket",
)
async def pay(_, *names):
    print("A payment was made")
    return " pays ".join(names[::order])


if __name__ == "__main__":
    app.run()
