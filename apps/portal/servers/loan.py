"""A loan calculator. The portal gives it the amount and reads the payment, through two Stores."""

from dash import Dash, Input, Output, dcc, html

from dash_weft import Weft

app = Dash(__name__, url_base_pathname="/dash/loan/", assets_ignore="tips", plugins=[Weft()])
app.layout = [
    dcc.Store(id="amount", data=100_000),
    dcc.Store(id="payment"),
    html.Label(
        ["Interest, % a year", dcc.Input(id="rate", type="number", value=4, min=0.1, step=0.1)]
    ),
    dcc.RadioItems({"15": "15 years", "30": "30 years"}, "30", id="years", inline=True),
    html.H3(id="result"),
]


@app.callback(
    Output("payment", "data"),
    Input("amount", "data"),
    Input("rate", "value"),
    Input("years", "value"),
)
def pay(amount: float, rate: float | None, years: str) -> int:
    monthly = (rate or 0.1) / 1200
    return round(amount * monthly / (1 - (1 + monthly) ** (-12 * int(years))))


app.clientside_callback(
    "(payment) => `${payment} a month`", Output("result", "children"), Input("payment", "data")
)

if __name__ == "__main__":
    app.run()
