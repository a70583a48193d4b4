"""Apps for Firefox and WebKit. Each page lists its errors, as not every driver can read the console."""

import tempfile
import time

import dash
import diskcache
from dash import ALL, Input, Output, Patch, dcc, html
from host import options
from rules import buttons, click, divs, out

from dash_weft import CopyLink, SaveView

ERRORS = """<script>
window.errors = [];
addEventListener('error', ({ message }) => errors.push(message));
addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)));
console.error = (...parts) => errors.push(parts.join(' '));
</script>"""
CITIES = {"Oslo": [1, 2], "Lima": [3, 1, 2], "Pune": [4, 1, 2, 3]}
LINKED = {"url_state": ["city", "note"], "history": "push"}


def show(app, *layout):
    app.index_string = app.index_string.replace("{%metas%}", "{%metas%}" + ERRORS)
    app.layout = list(layout)


def callbacks(app):
    show(
        app,
        dcc.Input(id="name", value=""),
        *buttons("add"),
        html.Div([], id="rows"),
        *divs("loud", "size", "sum"),
    )
    app.callback(out("loud"), Input("name", "value"))(str.upper)
    app.clientside_callback("(text) => text?.length", out("size"), Input("loud", "children"))

    @app.callback(out("rows"), click("add"), prevent_initial_call=True)
    def add(clicks):
        rows = Patch()
        rows.append(html.Button(f"Row {clicks}", id={"row": clicks}, n_clicks=0))
        return rows

    app.callback(out("sum"), Input({"row": ALL}, "n_clicks"))(str)


@options(weft=LINKED)
def linked(app):
    show(
        app,
        dcc.RadioItems(list(CITIES), "Oslo", id="city"),
        dcc.Textarea(id="note", value=""),
        CopyLink(id="copy"),
        SaveView(id="save"),
        html.Textarea(id="pasted"),
        *divs("heard", "clicked"),
        dcc.Graph(id="chart", style={"height": 300}),
    )
    app.callback(out("heard"), Input("city", "value"), Input("note", "value"))(
        lambda city, note: f"{city} {len(note)} {note[-8:]}"
    )
    app.callback(Output("chart", "figure"), Input("city", "value"))(
        lambda city: {"data": [{"type": "bar", "y": CITIES[city]}]}
    )
    app.callback(out("clicked"), Input("chart", "clickData"), prevent_initial_call=True)(
        lambda data: data["points"][0]["y"]
    )


@options(weft={**LINKED, "link_store": False})
def linked_with_no_store(app):
    linked(app)


def background(app):
    show(app, *buttons("start", "endless", "cancel"), *divs("progress", "status", "result"))

    @app.callback(
        out("result"),
        click("start"),
        click("endless"),
        background=True,
        manager=dash.DiskcacheManager(diskcache.Cache(tempfile.mkdtemp())),
        interval=100,
        progress=out("progress"),
        running=[(out("status"), "running", "idle")],
        cancel=click("cancel"),
        prevent_initial_call=True,
    )
    def work(set_progress, *_):
        while dash.ctx.triggered_id == "endless":
            set_progress("working")
            time.sleep(0.1)
        return "done"
