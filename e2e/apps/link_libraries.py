"""Links to views in the heavier libraries. Each adds its scripts to every app of its process."""

import dash
import dash_cytoscape as cyto
import dash_leaflet as dl
import dash_mantine_components as dmc
import feffery_antd_components as fac
from dash import Input, Output, State, dcc, html
from host import options
from link_views import LATER, page, show

REPLAY = {"url_state": True, "replay": True}


@options(weft=REPLAY)
def network(app):
    size = {"height": 400, "width": 600}
    page(
        app,
        cyto.Cytoscape(
            id="net", elements=[{"data": {"id": "n"}}], layout={"name": "grid"}, style=size
        ),
    )
    app.callback(
        Output("net", "elements"), Input("net", "tapNodeData"), State("net", "elements"), **LATER
    )(lambda node, elements: [*elements, {"data": {"id": node["id"] + "+"}}])
    show(app, "net.elements", by=lambda elements: [one["data"]["id"] for one in elements])


@options(weft=REPLAY)
def ant_design(app):
    page(app, fac.AntdInput(id="name"), fac.AntdButton("Go", id="go"))
    show(app, "go.nClicks", "name.debounceValue")


@options(weft={"url_state": True})
def map_view(app):
    layers = dl.LayersControl(
        [dl.Overlay(dl.Circle(center=[34, -118], radius=9000), name="Zone", checked=False)],
        id="layers",
        collapsed=False,
    )
    page(
        app,
        dl.Map(
            [dl.ScaleControl(), layers], id="map", center=[34, -118], zoom=9, style={"height": 400}
        ),
    )


@options(weft={"url_state": True})
def ant_table(app):
    rows = [{"n": f"row {n}"} for n in range(30)]
    page(app, fac.AntdTable(id="table", columns=[{"title": "n", "dataIndex": "n"}], data=rows))


@options(weft=REPLAY)
def radio_group(app):
    radios = [dmc.Radio(label=size, value=size, id=size) for size in ("small", "large")]
    page(app, dmc.MantineProvider(dmc.RadioGroup(radios, id="size", value="small")))
    show(app, "size.value")


@options(weft={"url_state": True}, use_pages=True, pages_folder="")
def own_key(app):
    def shop(region="North", **_):
        south = dcc.Link("Go south", href=app.get_relative_path("/?region=South"), id="south")
        return [
            html.H1(region),
            dcc.RadioItems(["North", "South", "East"], region, id="region"),
            south,
        ]

    dash.register_page("shop", path="/", layout=shop)
    app.layout = dash.page_container
