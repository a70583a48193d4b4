"""One of each kind of control that has a finite number of values. Each shows its value below it."""

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
import dash_daq as daq
import dash_mantine_components as dmc
from dash import Dash, Input, Output, _dash_renderer, dash_table, dcc, html, no_update

from dash_weft import Weft

_dash_renderer._set_react_version("19.2.4")
app = Dash(__name__, plugins=[Weft(url_state=True, replay=["again"], link_store=False)])
DAYS = {"min_date_allowed": "2024-03-04", "max_date_allowed": "2024-03-07"}
ROWS = [{"name": "b", "size": 2}, {"name": "a", "size": 1}]
COLUMNS = [{"field": "name"}, {"field": "size"}]
parts = []


def add(control, *props, show=lambda *values: repr(values)):
    parts.extend([html.Div(control, id=f"around-{control.id}"), html.P(id=f"{control.id}-shown")])
    inputs = [Input(control.id, prop) for prop in props or ["value"]]
    app.callback(Output(f"{control.id}-shown", "children"), inputs)(show)


def show_press(clicks):
    return "yes" if clicks else "no"


def show_cell(cell):
    return cell and f"{cell['value']} in row {cell['rowIndex']}"


add(dcc.Dropdown([1, 2], 1, id="dropdown"))
add(dcc.Dropdown({1: "one", 2: "two", 3: "three"}, multi=True, id="several"))
add(dcc.Slider(0.1, 0.9, 0.1, value=0.2, id="slider"))
add(dcc.Slider(0, 1.5, value=0, id="stepless"))
add(dcc.RangeSlider(0, 0.6, 0.2, value=[0, 0.6], id="range"))
add(dcc.Input(type="number", min=0, max=1, step=0.1, value=0.2, id="number"))
add(dcc.DatePickerSingle(date="2024-03-05T12:00:00", id="day", **DAYS), "date")
add(
    dcc.DatePickerRange(start_date="2024-03-04", end_date="2024-03-07", id="days", **DAYS),
    "start_date",
    "end_date",
)
add(dbc.Select([2001, 2002], 2001, id="select"))
add(dbc.RadioItems([1, 2], 1, id="radios"))
add(dbc.Checklist([1, 2, 3], [3], id="checks"))
add(dbc.Input(type="number", min=1, max=5, step=2, value=1, id="box"))
add(dbc.Pagination(max_value=3, id="pages"), "active_page")
add(daq.BooleanSwitch(id="switch"), "on")
add(dmc.Select(data=["x", "y"], value="x", id="mantine-select"))
add(dmc.MultiSelect(data=["p", "q"], id="mantine-several"))
add(dmc.Slider(min=0, max=1, step=0.1, value=0.2, id="mantine-slider"))
add(dmc.NumberInput(min=0, max=1, step=0.25, value=0, id="mantine-number"))
add(dmc.SegmentedControl(data=["left", "right"], id="segments"))
add(dag.AgGrid(rowData=ROWS, columnDefs=COLUMNS, id="grid"), "cellClicked", show=show_cell)
add(dash_table.DataTable(ROWS, row_selectable="multi", id="table"), "selected_rows")
add(html.Button("Again", id="again"), "n_clicks", show=show_press)

bars = {"data": [{"type": "bar", "x": ["u", "v"], "y": [1, 2], "hoverinfo": "none"}]}
parts += [dcc.Graph(figure=bars, clear_on_unhover=True, id="chart"), dcc.Tooltip(id="tip")]


@app.callback(
    Output("tip", "show"),
    Output("tip", "bbox"),
    Output("tip", "children"),
    Input("chart", "hoverData"),
)
def show_tip(hover):
    print(hover)
    if hover is None:
        return False, no_update, no_update
    point = hover["points"][0]
    return True, point["bbox"], html.B(point["x"], id="tip-text")


app.layout = dmc.MantineProvider(parts)

if __name__ == "__main__":
    app.run()
