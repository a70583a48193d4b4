"""A cascade of seven server callbacks: options and value of three dropdowns, and then a result."""

from itertools import pairwise

from dash import Dash, Input, Output, dcc, html

LEVELS = ["country", "region", "city"]

app = Dash(__name__)
dropdowns = [dcc.Dropdown(id=name) for name in LEVELS]
app.layout = html.Div([dcc.Input(id="control", value="0"), *dropdowns, html.P(id="result")])


def options(above):
    return [f"{above}.{n}" for n in range(1, 9)]


def first(choices):
    return choices[0]


for above, name in pairwise(["control", *LEVELS]):
    app.callback(Output(name, "options"), Input(above, "value"))(options)
    app.callback(Output(name, "value"), Input(name, "options"))(first)


@app.callback(Output("result", "children"), Input("city", "value"))
def result(city):
    return f"City {city}"
