"""Its callback is the first to import a component library, so this needs a process of its own."""

from dash import Dash, Input, Output, html

from dash_weft import Weft

app = Dash(plugins=[Weft()])
app.layout = [html.Button("Go", id="go"), html.Div(id="slot")]


@app.callback(
    Output("slot", "children"),
    Input("go", "n_clicks"),
    prevent_initial_call=True,
    _allow_dynamic_callbacks=True,
)
def deliver(_):
    import dash_bootstrap_components as dbc

    return dbc.Badge("late")


app.run()
