"""Chosen countries over time."""

from typing import Any

import dash
import plotly.express as px
from dash import Input, Output, callback, dcc, html

dash.register_page(__name__, name="Compare", title="Compare countries")

DATA = px.data.gapminder()


def layout() -> list[Any]:
    return [
        html.H1("Compare countries"),
        dcc.Dropdown(sorted(DATA.country.unique()), ["Chile", "Ghana"], multi=True, id="countries"),
        dcc.RangeSlider(1952, 2007, 5, value=[1952, 2007], marks=None, id="years"),
        dcc.Graph(id="lines"),
        dcc.Textarea(id="note", value="", placeholder="A note for those who open the link"),
    ]


@callback(Output("lines", "figure"), Input("countries", "value"), Input("years", "value"))
def draw_lines(countries: list[str], years: list[int]) -> Any:
    rows = DATA[DATA.country.isin(countries) & DATA.year.between(*years)]
    labels = {"lifeExp": "Life expectancy", "year": "Year", "country": ""}
    return px.line(
        rows, x="year", y="lifeExp", color="country", labels=labels, template="plotly_white"
    )
