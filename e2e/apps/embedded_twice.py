"""An app that is embedded twice. It writes to its own ids, before and after an `await`."""

from dash import Dash, Input, Output, State, dcc, html

app = Dash(__name__)
tabs = dcc.Tabs([dcc.Tab(label="", id="tab")])
app.layout = [
    dcc.Store(id="side"),
    html.Button("Go", id="go"),
    html.P(id="now"),
    html.P(id="later"),
    tabs,
]
app.clientside_callback(
    """async (n, side) => {
        dash_clientside.set_props('now', {children: `${side} now`});
        await new Promise((resolve) => setTimeout(resolve, side === 'left' ? 300 : 100));
        window.dash_clientside.set_props('later', {children: `${side} later`});
    }""",
    Input("go", "n_clicks"),
    State("side", "data"),
    prevent_initial_call=True,
)
app.callback(Output("tab", "label"), Input("side", "data"))(lambda side: f"{side} tab")


@app.server.after_request
def allow(response):
    response.headers.update(
        {"Access-Control-Allow-Origin": "*", "Access-Control-Allow-Headers": "*"}
    )
    return response


if __name__ == "__main__":
    app.run()
