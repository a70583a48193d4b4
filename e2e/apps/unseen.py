"""Apps with parts that are hidden or far off the screen."""

from dash import MATCH, Input, Output, Patch, State, dcc, html, no_update, set_props
from dash.exceptions import PreventUpdate
from host import options

UNSEEN = {"fast": ["unseen"]}
FAR = html.Div(style={"height": 5000})


def titled(text):
    return {"data": [{"y": [1, 3, 2]}], "layout": {"title": {"text": text}}}


def echo(app, name, prop="children", make=str):
    app.callback(Output(name, prop), Input("word", "value"))(lambda word: make(f"{name} {word}"))


@options(weft=UNSEEN)
def long_page(app):
    app.layout = html.Div(
        [
            dcc.Input(id="word", value="a"),
            dcc.Input(id="extra", value="x"),
            html.Button("Show", id="show"),
            html.P(id="top"),
            html.Div(html.P(id="folded"), id="fold", hidden=True),
            html.Details(html.P(id="detail")),
            dcc.Tabs([dcc.Tab("One", label="One"), dcc.Tab(html.P(id="tabbed"), label="Two")]),
            html.Div(id="dummy", hidden=True),
            html.P(id="length"),
            FAR,
            dcc.Loading(dcc.Graph(id="chart")),
            dcc.Graph(figure=titled("fixed"), className="plain"),
            *(html.P(id=name) for name in ("far", "feeds", "pressed", "stateful")),
            *(html.P(id={"row": n}) for n in range(2)),
        ]
    )
    for name in ("top", "folded", "detail", "tabbed", "dummy", "far", "feeds"):
        echo(app, name)
    echo(app, "chart", "figure", titled)
    echo(app, {"row": MATCH})
    app.callback(Output("length", "children"), Input("feeds", "children"))(len)
    app.callback(Output("fold", "hidden"), Input("show", "n_clicks"))(lambda clicks: not clicks)
    app.callback(Output("pressed", "children"), Input("show", "n_clicks"))(lambda n: f"pressed {n}")
    app.callback(Output("stateful", "children"), Input("word", "value"), State("extra", "value"))(
        lambda word, extra: word + extra
    )


@options(weft=UNSEEN)
def building(app):
    """Results that build on those before them."""
    outputs = [html.P([], id=name) for name in ("log", "kept", "left", "right", "aside")]
    app.layout = html.Div([dcc.Input(id="word", value="a"), html.P(id="top"), FAR, *outputs])

    @app.callback(Output("log", "children"), Input("word", "value"))
    def log(word):
        patch = Patch()
        patch.append(word)
        return patch

    @app.callback(Output("kept", "children"), Input("word", "value"))
    def kept(word):
        if word == "c":
            raise PreventUpdate
        return word

    @app.callback(Output("left", "children"), Output("right", "children"), Input("word", "value"))
    def sides(word):
        return (word, no_update) if word == "a" else (no_update, word)

    @app.callback(Output("aside", "children"), Input("word", "value"))
    def aside(word):
        set_props("top", {"children": word})
        return word


@options(weft=UNSEEN)
def charts(app):
    """A list of charts with no ids, which one callback returns."""
    app.layout = html.Div([dcc.Input(id="word", value="a"), html.Div(id="list")])
    app.callback(Output("list", "children"), Input("word", "value"))(
        lambda word: [dcc.Graph(figure=titled(f"{word}{n}")) for n in range(10)]
    )


@options(weft=UNSEEN)
def far_first(app):
    """The far Outputs' callbacks are declared first, and would take all of stock's 12 requests."""
    rows = [html.P(id={"row": n}) for n in range(14)]
    app.layout = html.Div([dcc.Input(id="word", value="a"), html.P("-", id="top"), FAR, *rows])
    echo(app, {"row": MATCH})
    echo(app, "top")
