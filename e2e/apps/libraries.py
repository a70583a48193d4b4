"""Apps made of component libraries from PyPI."""

import json

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
import dash_cytoscape as cyto
import dash_leaflet as dl
from dash import Input, Output, html
from rules import buttons, click, divs, echo, out


def bootstrap(app):
    app.layout = [
        dbc.Tabs(
            [dbc.Tab("first", label="One", id="one"), dbc.Tab("second", label="Two")], id="tabs"
        ),
        dbc.Accordion([dbc.AccordionItem("inside", title=html.B("Title"))], id="accordion"),
        dbc.Progress([dbc.Progress(value=30, bar=True, id="bar")]),
        dbc.Button("Open", id="open"),
        dbc.Modal(dbc.Input(id="name"), id="modal", fade=False),
        dbc.Spinner(divs("heard")),
    ]
    app.callback(
        Output("modal", "is_open"), Output("one", "label"), click("open"), prevent_initial_call=True
    )(lambda _: (True, "Uno"))
    echo(
        app,
        out("heard"),
        Input("tabs", "active_tab"),
        Input("accordion", "active_item"),
        Input("name", "value"),
    )


def grid(app):
    rows = [{"n": 2}, {"n": 1}]
    table = dag.AgGrid(id="grid", rowData=rows, columnDefs=[{"field": "n", "editable": True}])
    app.layout = [*buttons("more"), table, *divs("heard")]
    app.callback(Output("grid", "rowData"), click("more"), prevent_initial_call=True)(
        lambda _: [*rows, {"n": 7}]
    )
    app.callback(out("heard"), Input("grid", "cellValueChanged"), prevent_initial_call=True)(
        lambda change: json.dumps(change[0]["value"])
    )


def leaflet(app):
    circle = dl.CircleMarker(
        dl.Popup(html.B("Here", id="popup")), center=[0, 0], radius=30, id="circle"
    )
    layers = dl.LayersControl(
        [dl.Overlay(dl.LayerGroup(circle), name="Circle", checked=True)], id="layers"
    )
    app.layout = [dl.Map([layers], center=[0, 0], zoom=3, style={"height": 300}), *divs("heard")]
    echo(app, out("heard"), click("circle"), Input("layers", "overlays"))


def cytoscape(app):
    elements = [{"data": {"id": "a", "label": "A"}, "position": {"x": 0, "y": 0}}]
    app.layout = [
        cyto.Cytoscape(id="net", elements=elements, layout={"name": "preset"}),
        *divs("heard"),
    ]
    app.callback(out("heard"), Input("net", "tapNodeData"), prevent_initial_call=True)(
        lambda node: node["label"]
    )


def grid_filter(app):
    rows = [{"fruit": name} for name in ("pear", "plum", "fig")]
    columns = [{"field": "fruit", "filter": True, "floatingFilter": True}]
    app.layout = [*buttons("clear"), dag.AgGrid(id="grid", rowData=rows, columnDefs=columns)]
    app.callback(Output("grid", "filterModel"), click("clear"), prevent_initial_call=True)(
        lambda _: {}
    )
