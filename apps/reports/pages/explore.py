"""Countries that pass a set of filters. The list of filters is a tracked Store, so a link brings
the rows back, and then each row's own values."""

from typing import Any

import dash
import plotly.express as px
from dash import ALL, Input, Output, Patch, State, callback, ctx, dash_table, dcc, html
from dash.exceptions import PreventUpdate

from dash_weft import link, track

dash.register_page(__name__, path="/", name="Explore", title="Explore countries")

DATA = px.data.gapminder()
COLUMNS = {"lifeExp": "Life expectancy", "gdpPercap": "GDP per person", "pop": "Population"}
YEARS = [1967, 1987, 2007]


def layout() -> list[Any]:
    tabs = [dcc.Tab(label=name.title(), value=name) for name in ("chart", "table")]
    return [
        html.H1("Explore countries"),
        dcc.RadioItems(YEARS, 2007, inline=True, id="year"),
        track(dcc.Store(id="rows", data=[0]), "data", key="filters"),
        html.Div([], id="filters"),
        html.Button("Add a filter", id="add"),
        html.P(id="count"),
        dcc.Tabs(tabs, value="chart", id="tab"),
        html.Div(id="view"),
    ]


def filter_row(index: int) -> html.Div:
    return html.Div(
        [
            dcc.Dropdown(
                COLUMNS, "lifeExp", clearable=False, id={"type": "column", "index": index}
            ),
            dcc.RadioItems(
                ["above", "below"], "above", inline=True, id={"type": "side", "index": index}
            ),
            dcc.Input(type="number", placeholder="Any", id={"type": "limit", "index": index}),
            html.Button("Remove", id={"type": "remove", "index": index}),
        ],
        id={"type": "row", "index": index},
        className="filter",
    )


@callback(
    Output("rows", "data"),
    Input("add", "n_clicks"),
    Input({"type": "remove", "index": ALL}, "n_clicks"),
    State("rows", "data"),
    prevent_initial_call=True,
)
def edit_rows(_add: int, _remove: list[int], rows: list[int]) -> list[int]:
    if not ctx.triggered or not ctx.triggered[0]["value"]:
        raise PreventUpdate
    clicked: Any = ctx.triggered_id
    if clicked == "add":
        return [*rows, max(rows, default=-1) + 1]
    return [index for index in rows if index != clicked["index"]]


@callback(
    Output("filters", "children"), Input("rows", "data"), State({"type": "row", "index": ALL}, "id")
)
def draw_rows(rows: list[int], drawn: list[dict[str, Any]]) -> Patch:
    """A Patch leaves the other rows, and what the person has set in them, alone."""
    before = sorted(row["index"] for row in drawn)
    kept = [index for index in before if index in rows]
    patch = Patch()
    for position in reversed(range(len(before))):
        if before[position] not in kept:
            del patch[position]
    for position, index in enumerate(sorted(set(rows))):
        if index not in kept:
            patch.insert(position, filter_row(index))
    return patch


@callback(Output("view", "children"), Input("tab", "value"))
def draw_tab(tab: str) -> Any:
    if tab == "chart":
        return [
            dcc.Checklist(["Log scale"], ["Log scale"], id="scale"),
            track(dcc.Graph(id="chart"), "relayoutData", key="zoom"),
        ]
    columns = [{"id": "country", "name": "Country", "presentation": "markdown"}]
    columns += [{"id": key, "name": name} for key, name in COLUMNS.items()]
    return dash_table.DataTable(  # type: ignore[attr-defined]
        id="table",
        columns=columns,
        sort_action="native",
        filter_action="native",
        page_size=10,
        markdown_options={"link_target": "_self"},
        style_cell={"fontFamily": "inherit", "padding": "4px 12px"},
    )


FILTERS = [
    Input("year", "value"),
    *(Input({"type": kind, "index": ALL}, "value") for kind in ("column", "side", "limit")),
]


def passing(year: int, columns: list[str], sides: list[str], limits: list[float | None]) -> Any:
    rows = DATA[DATA.year == year]
    for column, side, limit in zip(columns, sides, limits, strict=True):
        if limit is not None:
            rows = rows[rows[column] > limit if side == "above" else rows[column] < limit]
    return rows


@callback(Output("count", "children"), *FILTERS)
def count(*filters: Any) -> str:
    return f"{len(passing(*filters))} countries pass in {filters[0]}."


@callback(Output("chart", "figure"), Input("scale", "value"), *FILTERS)
def draw_chart(scale: list[str], *filters: Any) -> Any:
    return px.scatter(
        passing(*filters),
        x="gdpPercap",
        y="lifeExp",
        color="continent",
        hover_name="country",
        labels=COLUMNS,
        log_x=bool(scale),
        template="plotly_white",
        height=360,
    ).update_layout(uirevision=str(scale), margin={"t": 24})


@callback(Output("table", "data"), *FILTERS)
def fill_table(*filters: Any) -> Any:
    rows = passing(*filters).round(1)
    links = [f"[{name}]({link('/compare', countries=[name])})" for name in rows.country]
    return rows.assign(country=links).to_dict("records")
