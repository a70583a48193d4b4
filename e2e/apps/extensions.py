"""dash-extensions: Trigger, server-side outputs, the multiplexer and blueprints with prefixes."""

import tempfile

from dash_extensions import enrich
from dash_extensions.enrich import Input, Output, Serverside, Trigger, dcc, html

from dash_weft import Weft

backend = enrich.FileSystemBackend(tempfile.mkdtemp())
transforms = [
    enrich.TriggerTransform(),
    enrich.MultiplexerTransform(),
    enrich.ServersideOutputTransform([backend]),
]
app = enrich.DashProxy(
    __name__, transforms=transforms, plugins=[Weft()], prevent_initial_callbacks=True
)


def counter(prefix):
    piece = enrich.DashBlueprint(transforms=[enrich.PrefixIdTransform(prefix)])
    piece.layout = html.Div([html.Button(id="plus"), html.P(id="count")])
    piece.callback(Output("count", "children"), Input("plus", "n_clicks"))(
        lambda n: f"{prefix} {n}"
    )
    return piece.embed(app)


app.layout = html.Div(
    [
        *(html.Button(id=name) for name in ("left", "right", "load")),
        html.P(id="side"),
        html.P(id="sum"),
        dcc.Store(id="store"),
        counter("a"),
        counter("b"),
    ]
)
app.callback(Output("side", "children"), Trigger("left", "n_clicks"))(lambda: "left")
app.callback(Output("side", "children"), Trigger("right", "n_clicks"))(lambda: "right")
app.callback(Output("store", "data"), Trigger("load", "n_clicks"))(lambda: Serverside({1, 2, 3}))
app.callback(Output("sum", "children"), Input("store", "data"))(lambda numbers: sum(numbers))

if __name__ == "__main__":
    app.run()
