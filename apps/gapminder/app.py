"""Health and wealth of nations. Every view has a link.

The data is Gapminder's (gapminder.org, CC BY 4.0), in the extract that plotly ships.
"""

from typing import Any

import plotly.express as px
from dash import Dash, Input, Output, State, dash_table, dcc, html
from dash.exceptions import PreventUpdate
from plotly.graph_objects import Figure

from dash_weft import CopyLink, Weft

DATA = px.data.gapminder()
CONTINENTS = sorted(DATA.continent.unique())
YEARS = sorted(int(year) for year in DATA.year.unique())
METRICS = {"lifeExp": "Life expectancy", "gdpPercap": "GDP per person", "pop": "Population"}
LABELS = {**METRICS, "year": "Year", "continent": "Continent", "country": "Country"}
COLOURS = dict(
    zip(CONTINENTS, ["#e0823d", "#2f8f83", "#c8485e", "#4a68c9", "#8a62b8"], strict=True)
)

app = Dash(
    __name__, title="Health and wealth of nations", plugins=[Weft(url_state=True, fast=True)]
)


def field(label: str, control: Any) -> html.Div:
    return html.Div([html.Label(label, htmlFor=control.id), control], className="field")


def chart(chart_id: str) -> dcc.Graph:
    return dcc.Graph(id=chart_id, config={"displayModeBar": False})


controls = [
    html.H2("The world"),
    field(
        "Continents", dcc.Dropdown(CONTINENTS, [], multi=True, placeholder="All", id="continents")
    ),
    field(
        "Year",
        dcc.Slider(
            YEARS[0],
            YEARS[-1],
            5,
            value=2007,
            marks={y: str(y) for y in (1952, 1977, 2007)},
            id="year",
        ),
    ),
    field("Measure", dcc.RadioItems(METRICS, "lifeExp", id="metric")),
    html.H2("One country"),
    field("Continent", dcc.Dropdown(CONTINENTS, "Asia", clearable=False, id="continent")),
    field("Country", dcc.Dropdown(clearable=False, id="country")),
    html.P("Click a bubble to follow that country.", className="hint"),
]
table = dash_table.DataTable(  # type: ignore[attr-defined]
    id="table",
    columns=[
        {"id": "country", "name": "Country"},
        {"id": "continent", "name": "Continent"},
        *(
            {"id": key, "name": name, "type": "numeric", "format": {"specifier": ",.0f"}}
            for key, name in METRICS.items()
        ),
    ],
    sort_action="native",
    page_size=15,
    style_as_list_view=True,
    style_cell={"fontFamily": "inherit", "padding": "8px 12px"},
    style_cell_conditional=[{"if": {"column_type": "any"}, "textAlign": "left"}],
    style_header={"fontWeight": 600},
)
tabs = dcc.Tabs(
    [
        dcc.Tab([chart("bubbles"), chart("trend")], label="Charts", value="charts"),
        dcc.Tab(html.Div(table, className="table"), label="Table", value="table"),
    ],
    value="charts",
    id="tab",
)
app.layout = [
    html.Header([html.Div([html.H1(app.title), html.P(id="summary")]), CopyLink()]),
    html.Main([html.Aside(controls), html.Section(tabs)]),
    html.Footer(
        ["Data: ", html.A("Gapminder", href="https://www.gapminder.org/data/"), ", CC BY 4.0"]
    ),
]


def selection(continents: list[str], year: int) -> Any:
    return DATA[(DATA.year == year) & DATA.continent.isin(continents or CONTINENTS)]


def styled(figure: Figure, title: str, height: int) -> Figure:
    return figure.update_layout(
        template="plotly_white",
        title={"text": title, "x": 0.02, "font_size": 15},
        height=height,
        margin={"l": 64, "r": 24, "t": 48, "b": 44},
        font={"family": "system-ui, sans-serif", "color": "#27313f"},
        legend_title_text="",
    )


@app.callback(
    Output("country", "options"),
    Output("country", "value"),
    Input("continent", "value"),
    State("bubbles", "clickData"),
)
def list_countries(continent: str, click: dict[str, Any] | None) -> tuple[list[str], str]:
    countries = DATA[(DATA.continent == continent) & (DATA.year == YEARS[-1])]
    names = sorted(countries.country)
    clicked = click["points"][0]["customdata"][0] if click else ""
    return names, clicked if clicked in names else countries.nlargest(1, "pop").country.iloc[0]


@app.callback(
    Output("continent", "value"), Input("bubbles", "clickData"), prevent_initial_call=True
)
def follow_click(click: dict[str, Any] | None) -> str:
    if not click:
        raise PreventUpdate
    return str(click["points"][0]["customdata"][1])


@app.callback(
    Output("bubbles", "figure"),
    Input("continents", "value"),
    Input("year", "value"),
    Input("country", "value"),
)
def draw_bubbles(continents: list[str], year: int, country: str) -> Figure:
    rows = selection(continents, year)
    figure = px.scatter(
        rows,
        x="gdpPercap",
        y="lifeExp",
        size="pop",
        color="continent",
        color_discrete_map=COLOURS,
        hover_name="country",
        custom_data=["country", "continent"],
        labels=LABELS,
        log_x=True,
        size_max=48,
        range_x=[200, 120_000],
        range_y=[22, 90],
    )
    for row in rows[rows.country == country].itertuples():
        figure.add_scatter(
            x=[row.gdpPercap],
            y=[row.lifeExp],
            text=[country],
            mode="markers+text",
            textposition="top center",
            marker={"color": "#27313f", "size": 7},
            hoverinfo="skip",
            showlegend=False,
        )
    figure.update_xaxes(tickvals=[300, 1000, 3000, 10_000, 30_000, 100_000], tickprefix="$")
    return styled(figure, f"Income and life expectancy in {year}", 370)


@app.callback(
    Output("trend", "figure"),
    Input("country", "value"),
    Input("metric", "value"),
    Input("year", "value"),
)
def draw_trend(country: str, metric: str, year: int) -> Figure:
    rows = DATA[DATA.country == country]
    figure = px.line(
        rows,
        x="year",
        y=metric,
        color="continent",
        color_discrete_map=COLOURS,
        labels=LABELS,
        markers=True,
    )
    figure.add_vline(year, line={"color": "#9aa4b2", "dash": "dot", "width": 1})
    figure.update_layout(showlegend=False, xaxis_title=None)
    return styled(figure, f"{METRICS[metric]} in {country}", 240)


@app.callback(
    Output("table", "data"),
    Output("summary", "children"),
    Input("continents", "value"),
    Input("year", "value"),
    Input("metric", "value"),
)
def rank(continents: list[str], year: int, metric: str) -> tuple[list[dict[str, Any]], str]:
    rows = selection(continents, year).sort_values(metric, ascending=False)
    people = f"{rows['pop'].sum() / 1e6:,.0f} million people in {len(rows)} countries in {year}"
    return rows.to_dict(
        "records"
    ), f"{people}. {METRICS[metric]} is highest in {rows.country.iloc[0]}."


if __name__ == "__main__":
    app.run()
