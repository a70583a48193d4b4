"""Apps that show what a link holds of a chart, what it refuses, and that it leaves an app alone."""

import uuid
from urllib.parse import quote

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
import flask
from dash import MATCH, Input, Output, Patch, State, dcc, html, no_update
from host import options
from link_views import LATER, OUT, click, page, show

REPLAY = {"url_state": True, "replay": True}


@options(weft={"url_state": True})
def respelled(app):
    city = dcc.RadioItems(["Paris", "New York"], "Paris", id="city")
    page(app, city, dcc.RadioItems(["2023", "2024"], "2023", id="year"))
    app.clientside_callback(
        """() => {
            const query = String(new URLSearchParams(location.search));
            history.replaceState(null, '', location.pathname + (query && '?' + query));
        }""",
        Input("city", "value"),
        Input("year", "value"),
    )
    show(app, "city.value", "year.value")


@options(weft={"url_state": True})
def own_query(app):
    """It keeps one control in the query by itself, under the id of that control."""
    city = dcc.RadioItems(["Paris", "Oslo", "Lima"], "Paris", id="city")
    year = dcc.RadioItems(["2023", "2024"], "2023", id="year")
    page(app, dcc.Location(id="url", refresh="callback-nav"), city, year)
    app.callback(Output("url", "search"), Input("city", "value"))(lambda name: f"?city={name}")
    show(app, "url.search", "year.value")


@options(weft={"url_state": True})
def own_login(app):
    app.server.secret_key = "test"
    login = app.get_relative_path("/login")
    page(app, dcc.Location(id="url"), html.Div(id="page"))

    @app.server.route(login)
    def sign_in():
        flask.session["in"] = True
        return flask.redirect(flask.request.args["next"])

    @app.callback(Output("page", "children"), Input("url", "href"))
    def route(href):
        if flask.session.get("in"):
            return dcc.Textarea(id="codes", value="")
        return html.A("Sign in", id="login", href=f"{login}?next={quote(href, safe='')}")

    show(app, "codes.value", by=len)


@options(weft=REPLAY)
def cards(app):
    """Each card has a random id, and one tick of its own Interval fills it."""
    page(app, dcc.Input(id="name"), html.Button("Add", id="add"), html.Div([], id="cards"))

    @app.callback(Output("cards", "children"), click("add"), **LATER)
    def add(_):
        cards, key = Patch(), str(uuid.uuid4())
        once = dcc.Interval({"type": "once", "id": key}, interval=100, max_intervals=1)
        size = dcc.RadioItems(["small", "large"], "small", id={"type": "size", "id": key})
        cards.append(html.Div([html.H2(id={"type": "card", "id": key}), size, once]))
        return cards

    app.callback(
        Output({"type": "card", "id": MATCH}, "children"),
        Input({"type": "once", "id": MATCH}, "n_intervals"),
        State("name", "value"),
        **LATER,
    )(lambda _, name: name)


@options(weft=REPLAY)
def debounced(app):
    page(
        app,
        dbc.Input(id="name", value=""),
        dbc.Tooltip("Your name", target="name"),
        dcc.Store("form"),
    )
    app.clientside_callback(
        """name => {
            clearTimeout(window.timer);
            window.timer = setTimeout(() => dash_clientside.set_props('form', {data: name}), 100);
        }""",
        Input("name", "value"),
    )
    show(app, "form.data")


def bars(names):
    trace = {"type": "bar", "x": names, "y": [3, 3, 3]}
    return {"data": [trace], "layout": {"clickmode": "event+select"}}


@options(weft=REPLAY)
def drill_down(app):
    page(app, dcc.Graph(id="chart", figure=bars(["North", "South", "West"])))

    @app.callback(Output("chart", "figure"), Input("chart", "selectedData"), **LATER)
    def towns(chosen):
        return bars([f"{chosen['points'][0]['x']} {n}" for n in "abc"]) if chosen else no_update


@options(weft={"url_state": True})
def ticked_rows(app):
    rows = [{"tree": "elm"}, {"tree": "oak"}, {"tree": "yew"}]
    several = {"rowSelection": {"mode": "multiRow"}}
    columns = [{"field": "tree"}]
    page(
        app,
        dag.AgGrid(
            id="grid", rowData=rows, columnDefs=columns, dashGridOptions=several, persistence=True
        ),
    )
    show(app, "grid.selectedRows", by=lambda rows: sorted(row["tree"] for row in rows or []))


@options(weft=REPLAY)
def hidden_buttons(app):
    page(
        app,
        html.Div(html.Button("By class", id="classed"), className="collapse"),
        html.Details([html.Summary("More"), html.Button("Folded", id="folded")]),
        html.Button("Far away", id="far", style={"position": "absolute", "left": -9999}),
        dcc.Dropdown(["open", "closed"], "open", id="status"),
    )
    buttons = [click(name) for name in ("classed", "folded", "far")]
    app.callback(OUT, *buttons, Input("status", "value"), **LATER)(lambda *values: repr(values))
