"""Apps for `fast`'s "plotly". They have only Dash's own components."""

import tempfile
from pathlib import Path

from dash import Input, Output, Patch, dcc, html
from host import options, with_nonce

PARTS = {"fast": ["plotly"]}
XY = {"x": [1, 2, 3], "y": [3, 1, 2]}
Z = {"z": [[1, 2, 3], [4, 1, 2], [2, 5, 1]]}
XYZ = {**XY, "z": [2, 3, 1]}
TREE = {"labels": ["a", "b", "c"], "parents": ["", "a", "a"], "values": [1, 2, 3]}
POLAR = {"r": [1, 2, 3], "theta": [0, 45, 120]}
PRICES = {"x": [1, 2], "open": [2, 3], "high": [4, 5], "low": [1, 2], "close": [3, 2.5]}
COLUMNS = {"dimensions": [{"label": name, "values": values} for name, values in XY.items()]}
CUBE = {axis: [n >> bit & 1 for n in range(8)] for bit, axis in enumerate("xyz")}
FIELD = {**CUBE, "u": [1] * 8, "v": [0.5] * 8, "w": [0.2] * 8}
PLACES = {"lon": [0, 20, 40], "lat": [10, 40, 20]}
AREA = {"type": "Polygon", "coordinates": [[[0, 0], [0, 30], [40, 30], [0, 0]]]}
FEATURES = {
    "type": "FeatureCollection",
    "features": [{"type": "Feature", "id": "a", "geometry": AREA}],
}
AREAS = {"geojson": FEATURES, "locations": ["a"], "z": [1]}
CARPET = {"type": "carpet", "a": [1, 2, 3], "b": [1, 2, 3], "y": [[1, 2, 3], [3, 4, 5], [5, 6, 8]]}
#: Maps with no outlines and no tiles, which would come from the internet.
MAPS = {"geo": {"visible": False}, "map": {"style": "white-bg"}, "mapbox": {"style": "white-bg"}}
SAMPLES = {
    "scatter bar box violin funnel waterfall scattergl": XY,
    "histogram histogram2d histogram2dcontour": XY,
    "heatmap contour surface": Z,
    "scatter3d mesh3d": XYZ,
    "pie funnelarea sunburst treemap icicle": TREE,
    "scatterpolar scatterpolargl barpolar": POLAR,
    "ohlc candlestick": PRICES,
    "splom parcoords parcats": COLUMNS,
    "isosurface volume": {**CUBE, "value": list(range(8))},
    "cone streamtube": FIELD,
    "scattergeo scattermap scattermapbox densitymap densitymapbox": PLACES,
    "choropleth choroplethmap choroplethmapbox": AREAS,
    "carpet": CARPET,
    "scattercarpet": {"a": [1, 2, 3], "b": [1, 3, 2]},
    "contourcarpet": {"a": [1, 2, 3], "b": [1, 2, 3], **Z},
    "scatterternary": {"a": [1, 2], "b": [2, 1], "c": [1, 3]},
    "scattersmith": {"real": [0.5, 1], "imag": [0.5, 2]},
    "image": {"z": [[[255, 0, 0], [0, 0, 255]]]},
    "indicator": {"mode": "gauge+number", "value": 7},
    "quiver": {**XY, "u": [1, 0, 1], "v": [0, 1, 1]},
    "sankey": {"link": {"source": [0, 1], "target": [1, 2], "value": [2, 1]}},
    "table": {"header": {"values": ["a"]}, "cells": {"values": [[1, 2]]}},
}


@options(weft=PARTS)
def every_type(app):
    """Draws a new chart of the type that is put in the Store."""
    samples = {kind: sample for kinds, sample in SAMPLES.items() for kind in kinds.split()}
    app.layout = html.Div([dcc.Store(id="kind", data="scatter"), html.Div(id="place")])

    @app.callback(Output("place", "children"), Input("kind", "data"))
    def draw(kind):
        data = [CARPET] * kind.endswith("rcarpet") + [{**samples[kind], "type": kind}]
        figure = {"data": data, "layout": {**MAPS, "width": 400, "height": 400}}
        return dcc.Graph(id=kind, figure=figure, config={"displayModeBar": False})


@options(weft=PARTS)
def changing(app):
    """A scatter, and a button for each way in which it can come to have another type."""
    figure = {"data": [{**XY, "type": "line"}]}
    buttons = [html.Button(name, id=name) for name in ("patch", "extend", "frames", "menu")]
    app.layout = html.Div([*buttons, dcc.Graph(id="chart", figure=figure)])

    def on_click(name, prop, value):
        output = Output("chart", prop, allow_duplicate=True)
        app.callback(output, Input(name, "n_clicks"), prevent_initial_call=True)(lambda _: value)

    def with_button(method, args):
        button = {"label": "Change", "method": method, "args": args}
        return {**figure, "layout": {"updatemenus": [{"type": "buttons", "buttons": [button]}]}}

    patch = Patch()
    patch["data"][0]["type"] = "bar"
    frames = [{"name": "next", "data": [{"type": "violin"}]}]
    on_click("patch", "figure", patch)
    on_click("extend", "extendData", [{"x": [[4]], "y": [[4]]}, [0]])
    on_click("frames", "figure", {**with_button("animate", [["next"]]), "frames": frames})
    on_click("menu", "figure", with_button("restyle", ["type", "box"]))


@options(weft=PARTS)
def strict(app):
    """Its CSP allows only scripts with the nonce, and those that they add."""
    changing(app)
    with_nonce(app)


@options(weft={"fast": True})
def all_of_fast(app):
    changing(app)


@options(weft=PARTS)
def returned(app):
    """Only a visit shows what the first view needs. A click brings more."""
    app.layout = html.Div([html.Button("More", id="more"), html.Div(id="place")])

    @app.callback(Output("place", "children"), Input("more", "n_clicks"))
    def draw(clicks):
        trace = {**TREE, "type": "sunburst"} if clicks else {**XY, "type": "bar"}
        return [dcc.Graph(figure={"data": [trace]}), dcc.Markdown("Notes") if clicks else None]


def _assets(script):
    folder = Path(tempfile.mkdtemp(prefix="weft-assets-"))
    (folder / "own.js").write_text(script)
    return str(folder)


@options(weft=PARTS, assets_folder=_assets("window.types = () => Plotly.PlotSchema.get().traces"))
def own_use(app):
    changing(app)
