"""One control feeds 120 MATCH instances on the server."""

from dash import MATCH, Dash, Input, Output, State, dcc, html

CARD = {"display": "inline-block", "width": 120, "padding": 10}

app = Dash(__name__)
cards = [html.Div(id={"card": n}, className="card", style=CARD) for n in range(120)]
app.layout = html.Div([dcc.Input(id="control", value="0"), html.Div(cards)])


@app.callback(
    Output({"card": MATCH}, "children"), Input("control", "value"), State({"card": MATCH}, "id")
)
def card(value, own):
    return f"Run {value}: card {own['card']}"
