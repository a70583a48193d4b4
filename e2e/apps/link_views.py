"""Views that a link, or Back, is to bring back. `<name>_replayed` is the same app with `replay`."""

import json

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
import plotly.express as px
from dash import ALL, Input, Output, Patch, State, ctx, dash_table, dcc, html, no_update
from host import options

from dash_weft import CopyLink

OUT = Output("out", "children")
LATER = {"prevent_initial_call": True}
FRUIT = [
    {"id": "r1", "fruit": "pear", "cost": "secret-11"},
    {"id": "r2", "fruit": "fig", "cost": "secret-22"},
    {"id": "r3", "fruit": "plum", "cost": "secret-33"},
]
CITIES = {1: "Oslo", 2: "Paris", 3: "Lima", 4: "Lisbon"}


def view(**weft):
    def register(fill):
        globals()[f"{fill.__name__}_replayed"] = options(
            weft={"url_state": True, "replay": True, **weft}
        )(lambda app: fill(app))
        return options(weft={"url_state": True, **weft})(fill)

    return register


def page(app, *children):
    """Its one rule of CSS stands in for Bootstrap's."""
    style = "<style>:is(.collapse, .toast):not(.show) {display: none}</style>"
    app.index_string = app.index_string.replace("{%css%}", "{%css%}" + style)
    app.layout = html.Div([*children, html.Pre(id="out"), CopyLink(id="copy")])


def site(app, pages, *shell):
    """Dash Pages keeps one registry for the process, so these apps have a router of their own."""
    location = dcc.Location(id="url", refresh="callback-nav")
    app.layout = html.Div([location, *shell, html.Div(id="page")])
    app.callback(Output("page", "children"), Input("url", "pathname"))(
        lambda path: pages[app.strip_relative_path(path)]
    )


def show(app, *props, by=lambda *values: values):
    app.callback(OUT, *[Input(*p.split(".")) for p in props])(lambda *v: json.dumps(by(*v)))


def click(name):
    return Input(name, "n_clicks")


@view()
def number(app):
    page(app, dcc.Input(id="n", type="number", value=1))
    show(app, "n.value")


@view()
def select(app):
    sizes = [{"label": "ten", "value": 10}, {"label": "twenty", "value": 20}]
    page(app, dbc.Select(sizes, 10, id="size"))
    show(app, "size.value")


@view()
def stored_default(app):
    page(
        app,
        dcc.Store(id="start", storage_type="local"),
        html.Button("Start in the South", id="keep"),
        dcc.RadioItems(["North", "South", "East"], id="region"),
    )
    app.callback(Output("start", "data"), click("keep"), **LATER)(lambda _: "South")
    app.callback(Output("region", "value"), Input("start", "data"))(lambda at: at or "North")
    show(app, "region.value")


@view()
def slider_and_box(app):
    slider = dcc.Slider(0, 10, 1, value=2, id="slider", allow_direct_input=False)
    page(app, slider, dcc.Input(id="box", type="number", value=2))

    @app.callback(
        Output("slider", "value"),
        Output("box", "value"),
        OUT,
        Input("slider", "value"),
        Input("box", "value"),
    )
    def in_step(slider, box):
        value = box if ctx.triggered_id == "box" else slider
        return round(value or 0), value, json.dumps(value)


@view()
def table(app):
    columns = [{"id": "fruit", "name": "fruit"}, {"id": "id", "name": "id", "editable": True}]
    page(app, dash_table.DataTable(FRUIT, columns, id="table", row_selectable="multi"))
    show(
        app,
        "table.selected_row_ids",
        "table.active_cell",
        by=lambda ids, cell: [ids, cell and cell["row_id"]],
    )


def searching(app, first, option_of):
    page(app, dcc.Dropdown(first, id="city"))

    @app.callback(Output("city", "options"), Input("city", "search_value"))
    def find(text):
        if not text:
            return no_update
        return [option_of(n, name) for n, name in CITIES.items() if text.lower() in name.lower()]

    show(app, "city.value")


@view()
def searched(app):
    searching(app, ["Oslo", "Paris"], lambda _, name: name)


@view()
def searched_from_none(app):
    searching(app, [], lambda _, name: name)


@view()
def searched_by_number(app):
    searching(app, [], lambda n, name: {"value": n, "label": name})


def grid_of(**more):
    columns = [{"field": "fruit", "filter": True, "floatingFilter": True}]
    return dag.AgGrid(id="grid", columnDefs=columns, **more)


def fruits(rows):
    return [row["fruit"] for row in rows or []]


@view(history="push")
def grid(app):
    page(app, grid_of(rowData=FRUIT))
    show(app, "grid.virtualRowData", by=fruits)


@view()
def grid_selection(app):
    multi = {"rowSelection": {"mode": "multiRow"}}
    page(app, grid_of(rowData=FRUIT, getRowId="params.data.id", dashGridOptions=multi))
    show(app, "grid.selectedRows", by=fruits)


@view()
def late_grid(app):
    """Its rows have no ids and come from a callback, and it is drawn only when its tab is opened."""
    paged = {"pagination": True, "paginationPageSize": 2, "paginationPageSizeSelector": False}
    late = grid_of(dashGridOptions={**paged, "rowSelection": {"mode": "multiRow"}})
    page(app, dcc.Tabs([dcc.Tab(label="Start"), dcc.Tab(late, label="Grid")], id="tab"))
    app.callback(Output("grid", "rowData"), Input("out", "id"))(lambda _: FRUIT)
    show(app, "grid.selectedRows", by=fruits)


@view()
def grid_click(app):
    page(app, grid_of(rowData=FRUIT))
    show(app, "grid.cellClicked", by=lambda cell: cell and cell["value"])


def bars(**layout):
    trace = {"type": "bar", "x": ["pear", "fig", "plum"], "y": [3, 3, 3]}
    return dcc.Graph(id="chart", figure={"data": [trace], "layout": layout})


def names(picked):
    return [point["x"] for point in (picked or {}).get("points", [])]


@view()
def chart_click(app):
    page(app, bars())
    show(app, "chart.clickData", by=names)


@view()
def chart_selection(app):
    page(app, bars(dragmode="select"))
    show(app, "chart.selectedData", by=names)


@view()
def treemap(app):
    page(app, dcc.RadioItems(["treemap", "sunburst"], "treemap", id="kind"), dcc.Graph(id="chart"))
    tree = {"labels": ["all", "fruit", "pear", "nuts"], "parents": ["", "all", "fruit", "all"]}
    app.callback(Output("chart", "figure"), Input("kind", "value"))(
        lambda kind: {"data": [{"type": kind, **tree}]}
    )


@view()
def animation(app):
    rows = {"x": [1, 2], "y": [1, 2], "year": [2000, 2001]}
    page(app, dcc.Graph(figure=px.scatter(rows, x="x", y="y", animation_frame="year")))


def tabs_of(*labels):
    return dcc.Tabs([dcc.Tab(html.P(f"All about {name}"), label=name) for name in labels])


def accordion_of(*titles):
    return dbc.Accordion(
        [dbc.AccordionItem(html.P(f"More on {name}"), title=name) for name in titles]
    )


@view()
def no_ids(app):
    page(app, tabs_of("Sales", "Costs"), accordion_of("Rent", "Wages"))


@view()
def no_ids_edited(app):
    inner = html.Div([accordion_of("Rent", "Wages"), tabs_of("Sales", "Costs")], id="new")
    page(app, html.H1("New"), tabs_of("Sales", "Stock"), inner)


@view()
def toast(app):
    saved = dbc.Toast("Your work is saved", id="toast", is_open=False, duration=60_000)
    page(app, html.Button("Save", id="save"), saved)
    app.callback(Output("toast", "is_open"), click("save"), **LATER)(lambda _: True)


@view(history="push")
def form(app):
    page(app, dcc.Input(id="query", value="", debounce=True), html.Button("Submit", id="submit"))
    sent = [click("submit"), Input("query", "n_submit"), State("query", "value")]
    app.callback(OUT, *sent, **LATER)(lambda _, __, query: f"Results for {query}")


@view()
def rows(app):
    page(app, html.Button("Add", id="add"), html.Div([], id="rows"))

    @app.callback(Output("rows", "children"), click("add"), **LATER)
    def add(clicks):
        patch = Patch()
        patch.append(dcc.Input(id={"type": "row", "index": clicks}, value=""))
        return patch

    app.callback(OUT, Input({"type": "row", "index": ALL}, "value"))(json.dumps)


@view()
def dialog(app):
    modal = dbc.Modal(
        [dbc.ModalHeader("Details"), dbc.ModalBody(id="body")], id="modal", fade=False
    )
    page(app, html.Button("Open", id="open"), modal)
    app.callback(
        Output("modal", "is_open"),
        Output("body", "children"),
        click("open"),
        State("modal", "is_open"),
        **LATER,
    )(lambda _, is_open: (not is_open, "The details"))


@view()
def basket(app):
    to_order = dcc.Link("Next", href=app.get_relative_path("/order"), id="next")
    first = [dcc.RadioItems(["pear", "fig"], "pear", id="fruit"), to_order]
    site(app, {"": first, "order": html.Pre(id="out")}, dcc.Store(id="basket"))
    app.callback(Output("basket", "data"), Input("fruit", "value"))(lambda fruit: fruit)
    show(app, "basket.data")


@view(replay=["show"])
def show_and_delete(app):
    deleted = []
    app.layout = lambda: [
        html.Button("Show", id="show"),
        html.Button("Delete", id="delete"),
        html.Pre(id="out"),
        html.P(f"{len(deleted)} deleted", id="count"),
    ]
    app.callback(OUT, click("show"), **LATER)(lambda _: "The report")

    @app.callback(Output("count", "children"), click("delete"), **LATER)
    def delete(clicks):
        deleted.append(clicks)
        return f"{len(deleted)} deleted"


@view()
def private(app):
    page(
        app,
        dcc.Upload(html.P("Drop a file"), id="file"),
        dcc.Input(id="secret", type="password"),
        html.Button("Log in", id="enter"),
        html.Button("Export", id="export"),
        dcc.Download(id="download"),
        html.P(id="user"),
        html.P(id="exported"),
    )
    app.callback(OUT, Input("file", "filename"), **LATER)(lambda name: name)
    app.callback(Output("user", "children"), click("enter"), State("secret", "value"), **LATER)(
        lambda *_: "Welcome"
    )
    app.callback(
        Output("download", "data"), Output("exported", "children"), click("export"), **LATER
    )(lambda _: ({"content": "a", "filename": "a.txt"}, "Exported"))


@view(history="push")
def edits(app):
    page(
        app,
        dcc.Input(id="query", value=""),
        dcc.Slider(0, 100, 1, value=0, id="level", updatemode="drag", marks=None),
        dcc.DatePickerRange(id="dates", initial_visible_month="2024-01-01"),
    )
    show(app, "query.value", "level.value", "dates.start_date", "dates.end_date")


def leading_away(app, refresh):
    first = [html.H1("Cities"), dcc.Dropdown(["Oslo", "Lima"], id="city")]
    away = dcc.Location(id="away", refresh=refresh)
    site(app, {"": first, "oslo": html.H1("Oslo"), "lima": html.H1("Lima")}, away)
    app.callback(Output("away", "pathname"), Input("city", "value"), **LATER)(
        lambda city: app.get_relative_path(f"/{city.lower()}") if city else no_update
    )


@view()
def navigating(app):
    leading_away(app, "callback-nav")


@view(history="push")
def navigating_with_push(app):
    leading_away(app, "callback-nav")


@view()
def navigating_with_reload(app):
    leading_away(app, True)


@view()
def start_over(app):
    over = dcc.Link("Start over", href=app.get_relative_path("/"), id="over")
    page(app, dcc.RadioItems(["North", "South"], "North", id="region"), over)
    show(app, "region.value")


@view()
def long_list(app):
    item = app.get_relative_path("/item")
    items = [html.P(dcc.Link(f"Item {i}", href=item), id=f"item-{i}") for i in range(200)]
    site(app, {"": [html.H1("Items"), *items], "item": html.H1("One item")})
