"""A dbc dashboard: two charts, a grid, and a country that depends on the continent."""

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
import plotly.express as px
from dash import Dash, Input, Output, dcc, html

df = px.data.gapminder()
HALF = {"width": "50%", "display": "inline-block"}

app = Dash(__name__)
app.layout = dbc.Container(
    [
        html.H1("Gapminder"),
        dbc.Row(
            [
                dbc.Col(dcc.Dropdown(df.continent.unique(), "Europe", id="continent"), style=HALF),
                dbc.Col(dcc.Dropdown(id="country"), style=HALF),
            ]
        ),
        dbc.Row([dbc.Col(dcc.Graph(id=name), style=HALF) for name in ("scatter", "history")]),
        dbc.Card(dag.AgGrid(id="grid", columnDefs=[{"field": name} for name in df.columns])),
    ]
)


@app.callback(Output("country", "options"), Output("country", "value"), Input("continent", "value"))
def countries(continent):
    names = list(df[df.continent == continent].country.unique())
    return names, names[0]


@app.callback(Output("scatter", "figure"), Input("continent", "value"))
def scatter(continent):
    rows = df[(df.continent == continent) & (df.year == 2007)]
    return px.scatter(rows, x="gdpPercap", y="lifeExp", size="pop", title=continent)


@app.callback(Output("history", "figure"), Input("country", "value"))
def history(country):
    return px.line(df[df.country == country], x="year", y="lifeExp", title=country)


@app.callback(Output("grid", "rowData"), Input("country", "value"))
def grid(country):
    return df[df.country == country].to_dict("records")
