"""An app with each kind of thing that an export must carry. It knows nothing of Weft."""

import json

import dash
import flask
from dash import ALL, MATCH, Dash, Input, Output, State, callback, ctx, dash_table, dcc, html

CITIES = {"France": ["Paris", "Lyon"], "Japan": ["Kyoto", "Osaka", "Nara"]}
HOSTILE = "</script><!--<script>window.wasRun = true</script>\u2028'\\ é"

app = Dash(
    __name__,
    use_pages=True,
    pages_folder="",
    url_base_pathname="/shop/",
    suppress_callback_exceptions=True,
)


@app.server.route("/shop/made/dot.svg")
def made_on_the_server():
    return flask.send_from_directory("assets", "dot.svg")


def out(name):
    return html.P(id=name)


home = [
    dcc.RadioItems(list(CITIES), "France", id="country"),
    dcc.Dropdown(id="city"),
    out("place"),
    out("loud"),
    html.Label("Your name", htmlFor="name"),
    dcc.Input(id="name", value=""),
    dcc.Store(id="greeting"),
    out("greeted"),
    dcc.Checklist(["a", "b", "c"], [], id="letters"),
    dcc.Slider(0, 0.3, 0.1, value=0, id="share"),
    out("trigger"),
    out("triggers"),
    html.Button("More", id="more"),
    out("detail"),
    html.Button("Delete", id="delete"),
    out("deleted"),
    dcc.Interval(id="timer", interval=20, n_intervals=1),
    out("ticks"),
    dcc.Tabs(
        [dcc.Tab(label="One", value="1"), dcc.Tab(label="Two", value="2")], id="tabs", value="1"
    ),
    html.Div(id="rows"),
    out("total"),
    html.P(HOSTILE, id="hostile"),
]
points = {
    "x": ["2024-01-01T00:00:00", "2024-02-01T00:00:00"],
    "y": [3, 5],
    "customdata": ["p", "q"],
}
sales = [
    dcc.Graph(id="chart", figure={"data": [{"type": "bar", **points}]}),
    out("clicked"),
    out("dumped"),
    dash_table.DataTable([{"id": "k", "n": 1}, {"id": "m", "n": 2}], id="table"),
    out("cell"),
    dcc.Link("Item 7", href="/shop/item/7", id="to-item"),
]
dash.register_page("home", path="/", layout=home, title="Home")
dash.register_page("sales", path="/sales", layout=sales, title="Sales")
dash.register_page(
    "item", path_template="/item/<number>", layout=lambda number, **_: html.H2(f"Item {number}")
)
app.layout = [
    html.Div(id="banner"),
    html.Img(src=app.get_asset_url("dot.svg"), id="logo"),
    html.Img(src="/shop/made/dot.svg", id="made"),
    dcc.Link("Sales", href="/shop/sales", id="to-sales"),
    dash.page_container,
]


@callback(Output("city", "options"), Input("country", "value"))
def cities(country):
    return CITIES[country]


@callback(Output("place", "children"), Input("country", "value"), Input("city", "value"))
def place(country, city):
    assert city is None or city in CITIES[country], "a city goes with its country"
    return f"{city}, {country}"


app.clientside_callback(
    "(text) => text.toUpperCase()", Output("loud", "children"), Input("place", "children")
)


@callback(Output("greeting", "data"), Input("name", "value"))
def greet(name):
    if name == "Eve":
        raise ValueError("Eve is not welcome")
    return f"Hello {name}"


@callback(Output("greeted", "children"), Input("greeting", "data"), Input("country", "value"))
def show_greeting(greeting, country):
    return f"{greeting} from {country}"


@callback(Output("trigger", "children"), Input("letters", "value"), Input("share", "value"))
def name_trigger(letters, share):
    return f"{ctx.triggered_id} {''.join(letters)} {share}"


@callback(Output("triggers", "children"), Input("tabs", "value"), Input("share", "value"))
def name_triggers(*_):
    return " ".join(ctx.triggered_prop_ids)


@callback(Output("detail", "hidden"), Input("more", "n_clicks"), State("detail", "hidden"))
def toggle(clicks, hidden):
    return not hidden if clicks else True


@callback(Output("deleted", "children"), Input("delete", "n_clicks"), prevent_initial_call=True)
def delete(_):
    raise SystemExit("This button must never be pressed.")


@callback(Output("ticks", "children"), Input("timer", "n_intervals"))
def tick(count):
    return f"tick {count}"


@callback(Output("rows", "children"), Input("tabs", "value"))
def rows(count):
    return [
        html.Div(
            [dcc.RadioItems([1, 10], 1, id={"is": "pick", "i": i}), out({"is": "double", "i": i})]
        )
        for i in range(int(count))
    ]


@callback(
    Output({"is": "double", "i": MATCH}, "children"), Input({"is": "pick", "i": MATCH}, "value")
)
def double(value):
    return value * 2


@callback(Output("total", "children"), Input({"is": "pick", "i": ALL}, "value"))
def total(values):
    return sum(values)


@callback(Output("clicked", "children"), Input("chart", "clickData"))
def clicked(click):
    return (
        "{} {}".format(click["points"][0]["x"], click["points"][0]["customdata"]) if click else ""
    )


@callback(Output("dumped", "children"), Input("chart", "clickData"))
def dumped(click):
    return json.dumps(click)


@callback(Output("cell", "children"), Input("table", "active_cell"))
def cell(active):
    # Its initial call fails.
    return str({**active})


if __name__ == "__main__":
    app.run()
