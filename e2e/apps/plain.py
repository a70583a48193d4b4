"""An app that knows nothing of Weft, and that any Dash from 3.0 can run."""

import os

import dash
from dash import ALL, MATCH, Input, Output, Patch, dcc, html

app = dash.Dash(__name__, use_pages=True, pages_folder="", suppress_callback_exceptions=True)
server = app.server


def home():
    tabs = dcc.Tabs(
        [dcc.Tab(dcc.Input(id="q", value=""), label="One"), dcc.Tab("two", label="Two")], id="tabs"
    )
    return [
        tabs,
        html.Button("Add", id="add"),
        html.Div([], id="rows"),
        dcc.Loading(html.P(id="heard")),
        dcc.Link("Away", href="/away", id="away"),
    ]


dash.register_page("home", path="/", layout=home, title="Home")
dash.register_page("away", path="/away", layout=html.H1("Elsewhere"), title="Away")
app.layout = dash.page_container


@app.callback(Output("rows", "children"), Input("add", "n_clicks"), prevent_initial_call=True)
def add(n):
    patch = Patch()
    patch.append(dcc.Input(id={"in": n}, value="x"))
    return patch


@app.callback(Output("heard", "children"), Input("q", "value"), Input({"in": ALL}, "value"))
def hear(q, rows):
    return f"{q} {rows} on {dash.__version__}"


app.clientside_callback(
    "(text) => text.toUpperCase()",
    Output({"in": MATCH}, "placeholder"),
    Input({"in": MATCH}, "value"),
)

if os.environ.get("ALLOW_ORIGIN"):

    @server.after_request
    def allow(response):
        response.headers["Access-Control-Allow-Origin"] = "*"
        if os.environ["ALLOW_ORIGIN"] == "all":
            response.headers["Access-Control-Allow-Headers"] = "Content-Type, Authorization"
        return response


if __name__ == "__main__":
    app.run(
        debug=os.environ.get("DEBUG") == "1",
        use_reloader=False,
        dev_tools_disable_version_check=True,
    )
