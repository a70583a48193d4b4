"""What cannot be read from a prop list: the parents that a component needs, and its data.

An interactive component that is in no sample gets a case of its own, filled from `FILLING`.
"""

from dataclasses import dataclass, field

from dash import html
from dash.development.base_component import Component

FRUIT = ["fig", "pear", "plum"]
OPTIONS = [{"label": name, "value": name} for name in FRUIT]
ROWS = [{"fruit": name, "n": n} for n, name in enumerate(["pear", "plum", "fig", "lime", "peach"])]
FILLING = {"children": "Text", "label": "Label", "options": OPTIONS, "data": FRUIT, "href": "#here"}


@dataclass
class Sample:
    tree: Component
    # Each is the steps of one change by a person. Without any, they are found on the screen.
    gestures: list = field(default_factory=list)
    # Props for the first component of the tree, beside those that its prop list suggests.
    writes: list = field(default_factory=list)
    name: str = ""


def core(dcc):
    figure = {"data": [{"y": [1, 3, 2], "type": "bar"}, {"y": [2, 1, 3], "type": "bar"}]}
    rich = [{"label": html.B(name), "value": name} for name in FRUIT]
    month = {"initial_visible_month": "2024-03-01"}
    tabs = [dcc.Tab(name, label=name, value=name) for name in FRUIT]
    return [
        Sample(
            dcc.Graph(figure=figure),
            [[("click", ".point")], [("drag", ".nsewdrag")], [("click", ".legendtoggle")]],
            [{"figure": figure}, {"clickData": None}],
        ),
        Sample(dcc.ConfirmDialogProvider(html.Button("Ask"), message="Sure?")),
        Sample(dcc.ConfirmDialog(message="Sure?"), writes=[{"displayed": True}]),
        Sample(dcc.Clipboard(content="fig")),
        Sample(dcc.Upload(html.Button("Choose"))),
        Sample(dcc.Interval(disabled=True, max_intervals=0)),
        Sample(dcc.DatePickerSingle(**month), writes=[{"date": "2024-03-09"}]),
        Sample(dcc.DatePickerRange(**month), writes=[{"start_date": "2024-03-09"}]),
        Sample(dcc.Dropdown(OPTIONS), writes=[{"options": OPTIONS[:1]}, {"search_value": "p"}]),
        Sample(dcc.Dropdown(rich, multi=True), writes=[{"options": rich}], name="Dropdown-multi"),
        Sample(dcc.Checklist(rich, []), writes=[{"options": rich}]),
        Sample(dcc.Input(value="")),
        Sample(dcc.Input(type="number", value=1, debounce=True), name="Input-number"),
        Sample(dcc.Slider(0, 10, 1, value=2)),
        Sample(dcc.RangeSlider(0, 10, 1, value=[2, 8])),
        Sample(dcc.Tabs(tabs)),
    ]


def table(dash_table):
    def sample(name, gestures, writes=(), **props):
        columns = [{"id": key, "name": key, "deletable": True} for key in ROWS[0]]
        tree = dash_table.DataTable(ROWS, columns, filter_query="", **props)
        return Sample(tree, gestures, [{"data": ROWS}, *writes], f"DataTable-{name}")

    edit = [("click", "td.dash-cell"), ("type", "kiwi"), ("press", "Enter")]
    search = [("click", ".dash-filter input"), ("type", "pe"), ("press", "Enter")]
    return [
        sample("edit", [edit, [("click", ".dash-delete-cell")]], editable=True, row_deletable=True),
        sample("filter", [search], [{"filter_query": ""}], filter_action="native"),
        sample("sort", [[("click", ".column-header--sort")]], sort_action="native"),
        sample("pages", [[("click", ".next-page")]], page_size=2),
        sample("select", [[("click", ".dash-select-cell input")]], row_selectable="multi"),
        sample("columns", [[("click", ".column-header--delete")]]),
    ]


def bootstrap(dbc):
    def beside(kind, *children, **props):
        target = f"{kind.__name__}-target"
        return html.Div([kind(*children, target=target, **props), html.Button("Here", id=target)])

    slides = [{"key": name, "src": "data:,", "header": name} for name in FRUIT]
    modal = [dbc.ModalHeader("Title"), dbc.ModalBody("Text")]
    return [
        Sample(dbc.Accordion([dbc.AccordionItem(name, title=name) for name in FRUIT])),
        Sample(dbc.Tabs([dbc.Tab(name, label=name) for name in FRUIT])),
        Sample(dbc.Alert("Text", dismissable=True)),
        Sample(dbc.Toast("Text", header="Title", dismissable=True)),
        Sample(dbc.Carousel(items=slides, style={"height": 200}, slide=False)),
        Sample(dbc.DropdownMenu([dbc.DropdownMenuItem(name) for name in FRUIT], label="Menu")),
        Sample(dbc.Form([dbc.Input(), dbc.Button("Send", type="submit")])),
        Sample(dbc.Input(value="")),
        Sample(dbc.Button("Text")),
        Sample(dbc.ListGroup([dbc.ListGroupItem(name, action=True) for name in FRUIT])),
        Sample(dbc.Modal(modal, is_open=True)),
        Sample(dbc.Offcanvas("Text", title="Title", is_open=True)),
        Sample(dbc.Pagination(max_value=5)),
        Sample(dbc.Select(OPTIONS), [[("focus", "select"), ("press", "ArrowDown")]]),
        Sample(beside(dbc.Popover, "Text", trigger="click")),
        Sample(beside(dbc.Tooltip, "Text")),
    ]


def mantine(dmc):
    def group(parent, child, **props):
        return Sample(parent([child(name) for name in FRUIT], **props))

    def overlay(name, **props):
        target = getattr(dmc, f"{name}Target")(dmc.Button("Open"))
        inside = dmc.MenuItem("Item") if name == "Menu" else dmc.TextInput()
        dropdown = getattr(dmc, f"{name}Dropdown")([inside])
        return Sample(getattr(dmc, name)([target, dropdown], **props))

    def chart(name, **props):
        tree = getattr(dmc, name)(data=props.pop("data", ROWS), h=200, w=400, **props)
        marks = ".recharts-rectangle, .recharts-dot, .recharts-sector, .recharts-symbols, .recharts-trapezoid"
        return Sample(tree, [[("click", marks)]])

    def stack(name):
        layers = [getattr(dmc, f"Managed{name}")(fruit, id=f"{name}-{fruit}") for fruit in FRUIT]
        writes = [{"open": f"{name}-fig"}, {"toggle": f"{name}-pear"}, {"closeAll": True}]
        return Sample(getattr(dmc, f"{name}Stack")(layers), writes=writes)

    def part(name):
        return dmc.AccordionItem([dmc.AccordionControl(name), dmc.AccordionPanel(name)], value=name)

    def card(kind, indicator):
        return lambda name: kind([indicator(), name], value=name)

    series = {"dataKey": "fruit", "series": [{"name": "n", "color": "blue", "type": "bar"}]}
    shares = [{"name": row["fruit"], "value": row["n"] + 1, "color": "blue"} for row in ROWS]
    points = [{"name": "a", "color": "blue", "data": [{"x": n, "y": n} for n in range(3)]}]
    nodes = [
        {"value": name, "label": name, "children": [{"value": f"{name}s", "label": "more"}]}
        for name in FRUIT
    ]
    tabs = [dmc.TabsList([dmc.TabsTab(name, value=name) for name in FRUIT])]
    tabs += [dmc.TabsPanel(dmc.TextInput(), value=name) for name in FRUIT]
    steps = [dmc.StepperStep(name, label=html.B(name)) for name in FRUIT]
    rich = [{"value": name, "label": html.B(name)} for name in FRUIT]
    note = {"action": "show", "id": "note", "message": "Text", "autoClose": False}
    inner = dmc.SubMenu(
        [dmc.SubMenuTarget(dmc.SubMenuItem("More")), dmc.SubMenuDropdown([dmc.MenuItem("Item")])]
    )
    toolbar = {"controlsGroups": [["Bold", "Italic"]]}
    samples = [
        *(
            chart(f"{name}Chart", **series)
            for name in ("Area", "Bar", "Line", "Composite", "Radar")
        ),
        *(chart(f"{name}Chart", data=shares) for name in ("Donut", "Pie", "Funnel")),
        chart("ScatterChart", data=points, dataKey={"x": "x", "y": "y"}),
        chart("BubbleChart", dataKey={"x": "fruit", "y": "n", "z": "n"}, range=[50, 200]),
        *(overlay(name) for name in ("Menu", "Popover", "HoverCard")),
        *(stack(name) for name in ("Modal", "Drawer")),
        group(dmc.Accordion, part),
        group(dmc.CheckboxGroup, lambda name: dmc.Checkbox(label=name, value=name)),
        group(dmc.RadioGroup, lambda name: dmc.Radio(label=name, value=name)),
        group(dmc.ChipGroup, lambda name: dmc.Chip(name, value=name), multiple=True),
        group(dmc.RadioGroup, card(dmc.RadioCard, dmc.RadioIndicator)),
        group(dmc.CheckboxGroup, card(dmc.CheckboxCard, dmc.CheckboxIndicator)),
        group(dmc.Carousel, dmc.CarouselSlide, height=100),
        group(dmc.Timeline, lambda name: dmc.TimelineItem(title=html.B(name)), active=1),
        group(dmc.NavLink, lambda name: dmc.NavLink(label=name), label="Fruit"),
        *(Sample(kind(label="Label")) for kind in (dmc.Checkbox, dmc.TextInput)),
        *(Sample(kind("Text")) for kind in (dmc.Chip, dmc.Button)),
        *(Sample(kind("Text", opened=True)) for kind in (dmc.Modal, dmc.Drawer)),
        Sample(dmc.Menu([dmc.MenuTarget(dmc.Button("Open")), dmc.MenuDropdown([inner])])),
        Sample(dmc.Alert("Text", withCloseButton=True)),
        Sample(dmc.Tabs(tabs, value="fig")),
        Sample(dmc.Stepper(steps, active=0), writes=[{"active": 2}]),
        Sample(dmc.SegmentedControl(data=rich), writes=[{"data": rich}]),
        Sample(dmc.Select(data=FRUIT, searchable=True), writes=[{"data": FRUIT[:2]}]),
        Sample(dmc.MultiSelect(data=OPTIONS, searchable=True), writes=[{"data": OPTIONS[:2]}]),
        Sample(dmc.Slider(value=20, marks=[{"value": 50, "label": "half"}])),
        *(Sample(kind(value="#ff0000")) for kind in (dmc.ColorInput, dmc.ColorPicker)),
        Sample(dmc.Pagination(total=5)),
        Sample(
            dmc.Spoiler(
                html.P("Text", style={"height": 200}),
                showLabel="More",
                hideLabel="Less",
                maxHeight=50,
            )
        ),
        Sample(dmc.Tree(data=nodes), writes=[{"expanded": "*"}, {"data": nodes}]),
        Sample(
            dmc.Tree(data=nodes, checkboxes=True, checked=[], expanded=[]), writes=[{"checked": []}]
        ),
        Sample(dmc.Tooltip(dmc.Button("Here"), label="Text")),
        Sample(dmc.TimeGrid(data=["10:00", "11:00", "12:00"])),
        Sample(
            dmc.RichTextEditor(html="<p>Text</p>", toolbar=toolbar), writes=[{"html": "<p>New</p>"}]
        ),
        Sample(
            dmc.NotificationContainer(), writes=[{"sendNotifications": [note]}, {"clean": True}]
        ),
    ]
    if hasattr(dmc, "Splitter"):
        panes = [dmc.SplitterPane(name, defaultSize=50) for name in FRUIT[:2]]
        samples.append(Sample(dmc.Splitter(panes, h=200), [[("drag", "[role=separator]")]]))
    return samples


def grid(dag):
    def sample(name, gestures, writes, column=(), **options):
        tree = dag.AgGrid(
            rowData=ROWS,
            columnDefs=[{"field": key, **dict(column)} for key in ROWS[0]],
            getRowId="params.data.fruit",
            dashGridOptions=options,
        )
        return Sample(tree, gestures, [*writes, {"rowData": ROWS}], f"AgGrid-{name}")

    search = [("click", ".ag-floating-filter-input input"), ("type", "pe")]
    edit = [("dblclick", ".ag-cell[col-id=n]"), ("type", "7"), ("press", "Enter")]
    sort, widen = [("click", ".ag-header-cell-text")], [("drag", ".ag-header-cell-resize")]
    tick = [("click", ".ag-selection-checkbox input")]
    turn = [("click", "[aria-label='Next Page']")]
    return [
        sample("filter", [search], [{"filterModel": {}}], {"filter": True, "floatingFilter": True}),
        sample("edit", [edit], [{"rowTransaction": {"update": ROWS[:1]}}], {"editable": True}),
        sample("columns", [sort, widen], [{"resetColumnState": True}, {"columnSize": "sizeToFit"}]),
        sample(
            "select",
            [tick],
            [{"deselectAll": True}, {"selectedRows": ROWS[1:2]}],
            rowSelection={"mode": "multiRow"},
        ),
        sample(
            "pages",
            [turn],
            [{"paginationGoTo": "first"}],
            pagination=True,
            paginationPageSize=2,
            paginationPageSizeSelector=False,
        ),
    ]


def leaflet(dl):
    def on_map(child, *gestures, writes=()):
        tree = dl.Map(child, center=[0, 0], zoom=4, zoomAnimation=False, style={"height": 400})
        return Sample(tree, list(gestures), list(writes), "Map" if child is None else child._type)

    box = [[-5, -5], [5, 5]]
    corners = [[-5, -5], [5, 0], [-5, 5]]
    shape, marker = [("click", "path.leaflet-interactive")], ".leaflet-marker-icon"
    overlay = [("click", ".leaflet-image-layer")]
    pixel = "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>"
    icon = {"iconUrl": pixel, "iconSize": [30, 30]}
    area = {"type": "Polygon", "coordinates": [[*corners, corners[0]]]}
    features = {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": area}]}
    layers = [dl.Overlay(dl.LayerGroup(), name=name, checked=True) for name in FRUIT]
    layers += [dl.BaseLayer(dl.LayerGroup(), name=name, checked=name == "a") for name in "ab"]
    pan, zoom = [("drag", ".leaflet-container")], [("click", ".leaflet-control-zoom-in")]
    view = {"center": [10, 10], "zoom": 3, "transition": "setView"}
    draw = [("click", ".leaflet-draw-draw-circlemarker"), ("click", ".leaflet-container")]
    dashes = [{"offset": 0, "repeat": 10, "dash": {"pixelSize": 8}}]
    return [
        on_map(None, pan, zoom, writes=[{"viewport": view}, {"center": [5, 5]}]),
        on_map(
            dl.Marker(dl.Popup("Text"), position=[0, 0], icon=icon, draggable=True),
            [("click", marker)],
            [("drag", marker)],
        ),
        on_map(dl.DivMarker(position=[0, 0], iconOptions={"html": "x"}), [("click", marker)]),
        on_map(dl.Circle(dl.Tooltip("Text"), center=[0, 0], radius=500_000), shape),
        on_map(dl.CircleMarker(center=[0, 0], radius=30), shape),
        on_map(dl.Polygon(positions=corners), shape),
        on_map(dl.Polyline(positions=box, weight=10), shape),
        on_map(dl.PolylineDecorator(dl.Polyline(positions=box, weight=10), patterns=dashes), shape),
        on_map(dl.Rectangle(bounds=box), shape),
        on_map(dl.GeoJSON(data=features, zoomToBoundsOnClick=True), shape),
        on_map(dl.ImageOverlay(url=pixel, bounds=box, interactive=True), overlay),
        on_map(dl.VideoOverlay(url="data:,", bounds=box, interactive=True), overlay),
        on_map(dl.SVGOverlay(attributes={}, bounds=box, interactive=True), overlay),
        on_map(dl.TileLayer(url=pixel), pan),
        on_map(dl.WMSTileLayer(url=pixel, layers="a"), pan),
        on_map(dl.EasyButton(icon="x"), [("click", ".easy-button-button")]),
        on_map(
            dl.LayersControl(layers, collapsed=False),
            [("click", "[type=checkbox]")],
            [("click", "[type=radio]:not(:checked)")],
        ),
        on_map(dl.FeatureGroup(dl.EditControl()), draw),
    ]


def cytoscape(cyto):
    places = {"fig": 0, "pear": -100, "plum": 100}
    nodes = [{"data": {"id": name}, "position": {"x": x, "y": x}} for name, x in places.items()]
    tree = cyto.Cytoscape(elements=nodes, layout={"name": "preset"})
    writes = [
        {"elements": nodes},
        {"layout": {"name": "grid"}},
        {"zoom": 2},
        {"pan": {"x": 9, "y": 9}},
    ]
    return [Sample(tree, [[("click", "canvas")], [("drag", "canvas")]], writes)]


SAMPLES = {
    "dash.dcc": core,
    "dash.dash_table": table,
    "dash_bootstrap_components": bootstrap,
    "dash_mantine_components": mantine,
    "dash_ag_grid": grid,
    "dash_leaflet": leaflet,
    "dash_cytoscape": cytoscape,
}
