"""Apps for URL state."""

import json
import time

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
from dash import ALL, Input, Output, State, dcc, html
from dash.exceptions import PreventUpdate
from host import options
from rules import buttons, click, divs, echo, out

from dash_weft import CopyLink, SaveView, link_state, track

EVERYTHING = {"url_state": True}
PLACES = {
    "US": {"NYC": ["Bronx", "Queens"], "London": ["East", "West"]},
    "CA": {"Toronto": ["York"], "Ottawa": ["Centre", "Vanier"], "London": ["East", "West"]},
}


def report(app, *dependencies, **more):
    app.callback(out("heard"), *dependencies, **more)(lambda *values: json.dumps(values))


def value(name):
    return Input(name, "value")


def controls_layout():
    return [
        dcc.Input(id="q", value=""),
        dcc.Input(id="n", type="number", value=1, min=0, max=9),
        dcc.Dropdown(["LA", "New York", 5], "LA", id="city"),
        dcc.Checklist(["red", "blue"], ["red"], id="tags"),
        dcc.RangeSlider(2000, 2030, 10, value=[2000, 2030], id="years"),
        dcc.DatePickerRange(id="dates"),
        dcc.Input(id="secret", type="password"),
        html.Button(id="press", n_clicks=0),
        html.A("anchor", href="#end", id="anchor"),
        CopyLink(id="copy"),
        CopyLink(id="pin", pinned=True),
        *divs("heard"),
    ]


@options(weft=EVERYTHING)
def controls(app):
    app.layout = controls_layout()
    report(
        app,
        *map(value, ["q", "n", "city", "tags", "years"]),
        Input("dates", "start_date"),
        click("press"),
    )


@options(weft={**EVERYTHING, "link_store": False})
def storeless(app):
    controls(app)


@options(
    weft={
        "url_state": ["q", "dates.start_date", {"row": ALL}, "secret", "typo"],
        "exclude": [{"row": 2}],
    }
)
def listed(app):
    app.layout = [*controls_layout(), *(dcc.Input(id={"row": i}, value="") for i in (1, 2))]


def marked(app):
    store = track(
        dcc.Store(id="store", data={"filter": "all", "rows": [1]}), "data.filter", key="f"
    )
    twins = [track(dcc.Input(id=name, value=""), key="same") for name in ("one", "two")]
    app.layout = [
        dcc.Input(id="plain", value=""),
        store,
        *twins,
        *buttons("go"),
        *divs("slot", "heard"),
    ]
    app.callback(out("slot"), click("go"), prevent_initial_call=True)(
        lambda n: track(dcc.Input(id="late", value=""), history="push") if n % 2 else None
    )
    report(app, Input("store", "data"), prevent_initial_call=True)


@options(weft={**EVERYTHING, "history": "push"})
def cascade(app):
    app.layout = [
        dcc.RadioItems(list(PLACES), "US", id="country"),
        dcc.Dropdown(id="city"),
        dcc.Dropdown(id="district"),
        *divs("heard"),
    ]

    @app.callback(Output("city", "options"), Output("city", "value"), value("country"))
    def cities(country):
        time.sleep(0.1)
        return list(PLACES[country]), next(iter(PLACES[country]))

    app.callback(Output("district", "options"), value("city"), State("country", "value"))(
        lambda city, country: PLACES[country].get(city, [])
    )
    app.callback(Output("district", "value"), Input("district", "options"))(lambda names: names[0])
    report(app, *map(value, ["country", "city", "district"]))


@options(weft=EVERYTHING)
def late_options(app):
    app.layout = [
        dcc.Interval(id="tick", interval=700, max_intervals=1),
        dcc.Dropdown([], id="size"),
        *divs("heard"),
    ]

    @app.callback(Output("size", "options"), Output("size", "value"), Input("tick", "n_intervals"))
    def sizes(n):
        if not n:
            raise PreventUpdate
        return [5, 10], 5

    report(app, value("size"))


@options(weft={**EVERYTHING, "open_tab_only": True})
def tabs(app):
    app.layout = dcc.Tabs(
        [dcc.Tab(dcc.Input(id=name, value=""), label=name.upper()) for name in "ab"], id="tab"
    )


@options(weft=EVERYTHING)
def persisted(app):
    app.layout = [dcc.Input(id=name, value="", persistence=True) for name in "ab"]


@options(weft=EVERYTHING)
def located(app):
    app.layout = [
        dcc.Location(id="url"),
        dcc.Input(id="q", value=""),
        dcc.Link("own key", href="?own=2", id="own"),
        dcc.Link("view", href="?q=linked", id="view"),
        *buttons("poke"),
        *divs("heard"),
    ]
    report(app, Input("url", "search"))
    app.callback(Output("url", "refresh"), click("poke"), prevent_initial_call=True)(lambda _: True)


@options(weft=EVERYTHING)
def on_server(app):
    app.layout = lambda: [
        html.P(json.dumps(link_state(n=0, q="")), id="at-load"),
        *controls_layout(),
    ]
    app.callback(out("heard"), click("press"))(lambda _: json.dumps(link_state(n=0, tags=[])))


@options(weft={"url_state": True})
def libraries(app):
    rows = [{"name": "ash"}, {"name": "elm"}]
    grid = dag.AgGrid(
        id="grid",
        rowData=rows,
        columnDefs=[{"field": "name", "filter": True}],
        dashGridOptions={"rowSelection": "single"},
    )
    app.layout = [
        dbc.Switch(id="live", value=False, label="Live"),
        dbc.Select(["a", "b"], "a", id="pick"),
        dbc.Tabs([dbc.Tab("x", label="First"), dbc.Tab("y", label="Second")], id="tabs"),
        track(grid, "filterModel"),
        *divs("heard"),
    ]
    report(
        app,
        value("live"),
        value("pick"),
        Input("tabs", "active_tab"),
        Input("grid", "selectedRows"),
    )


@options(weft=EVERYTHING, title="A <view>")
def snapshot(app):
    trap = "</script><img src=x onerror=window.ran=1>"
    figure = {
        "data": [{"x": [1, 2, 3], "y": [2, 4, 3], "name": trap}],
        "layout": {"showlegend": True},
    }
    app.layout = [
        html.H1(trap, style={"color": "rgb(1, 2, 3)"}),
        dcc.Input(id="q", value=""),
        dcc.Textarea(id="note", value=""),
        dcc.Checklist(["on"], [], id="flag"),
        dcc.Input(id="secret", type="password"),
        dcc.Input(id="token", type="hidden", value="hidden-token"),
        dcc.Store(id="store", data="stored-secret"),
        dcc.Graph(id="graph", figure=figure),
        SaveView(id="save"),
        *divs("heard"),
    ]

    @app.callback(out("heard"), value("q"))
    def answer(q):
        time.sleep(20 if q == "hang" else 0.3)
        return {"": "empty", "ok": "fine"}[q]


@options(weft=EVERYTHING)
def reactive_only(app):
    app.layout = [dcc.Input(id="q", value=""), *divs("heard")]
    echo(app, out("heard"), value("q"), prevent_initial_call=True)
