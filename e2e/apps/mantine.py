"""dash-mantine-components, 2 or 3. Version 3 needs REACT_VERSION=19.2.4."""

import json

import dash_mantine_components as dmc
from dash import Dash, Input, Output, html

from dash_weft import Weft

app = Dash(__name__, plugins=[Weft(url_state=True)])
steps = [dmc.StepperStep(f"Step {i}", label=html.B(f"Label {i}", id=f"label-{i}")) for i in (0, 1)]
menu = [
    dmc.MenuTarget(dmc.Button("Menu", id="menu")),
    dmc.MenuDropdown(dmc.MenuItem("Next", id="next")),
]
segments = [{"value": name, "label": html.I(name.upper())} for name in "ab"]
fern = {"value": "fern", "label": "fern"}
app.layout = dmc.MantineProvider(
    [
        dmc.TextInput(id="name", value=""),
        dmc.PasswordInput(id="secret"),
        dmc.NumberInput(id="count", value=1),
        dmc.Switch(id="live", label="Live", checked=False),
        dmc.MultiSelect(id="fruit", data=["fig", "plum"], value=[]),
        dmc.SegmentedControl(id="segment", data=segments, value="a"),
        dmc.Stepper(steps, id="stepper", active=0),
        dmc.Menu(menu),
        dmc.Tooltip(dmc.Button("Hover", id="hover"), label="A tip"),
        dmc.Button("Open all", id="open-all"),
        dmc.Tree(id="tree", data=[{"value": "plants", "label": "plants", "children": [fern]}]),
        dmc.Skeleton(html.P(id="heard"), visible=False),
    ]
)
values = [Input(name, "value") for name in ("name", "count", "fruit", "segment")]
app.callback(Output("heard", "children"), *values, Input("live", "checked"))(
    lambda *all: json.dumps(all)
)
app.callback(
    Output("stepper", "active"),
    Output("label-0", "children"),
    Input("next", "n_clicks"),
    prevent_initial_call=True,
)(lambda _: (1, "Done"))
app.callback(Output("tree", "expanded"), Input("open-all", "n_clicks"), prevent_initial_call=True)(
    lambda _: "*"
)

if __name__ == "__main__":
    app.run()
