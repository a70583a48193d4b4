"""Apps with `fast=True` whose callbacks do more than return a value. `runs` lists what was done."""

import dash_ag_grid as dag
import flask
from dash import Input, Output, State, dcc, html
from fast import gate
from host import options

fast = options(weft={"fast": True})
GAP = html.Div(style={"height": 3000})


def recording(app):
    done = []
    app._add_url("runs", lambda: flask.jsonify(done))
    return done


@fast
def grid_edits(app):
    done, rows = recording(app), [{"name": name} for name in ("pear", "fig", "plum")]
    grid = dag.AgGrid(id="grid", rowData=rows, columnDefs=[{"field": "name", "editable": True}])
    app.layout = [grid, GAP, html.P(id="status")]

    @app.callback(Output("status", "children"), Input("grid", "cellValueChanged"))
    def save(changes):
        done.extend(change["value"] for change in changes or [])
        return f"Saved {len(done)}"


@fast
def order(app):
    """Booking is quick and runs at page load, so only the click keeps it from being guessed."""
    done, wait = recording(app), gate(app)
    fields = [dcc.Input(id="note", value=""), html.Button("Book", id="book")]
    app.layout = [*fields, dcc.Store("order"), html.P(id="status")]

    @app.callback(Output("order", "data"), Input("book", "n_clicks"))
    def number(clicks):
        if clicks == 2:
            wait()
        return clicks

    @app.callback(Output("status", "children"), Input("order", "data"), State("note", "value"))
    def book(order, note):
        done.extend([[order, note]] if order else [])
        return f"Booked {order}"


@fast
def search(app):
    done, wait = recording(app), gate(app)
    app.layout = [dcc.Input(id="text", value=""), dcc.Store("filter"), html.P(id="status")]

    @app.callback(Output("filter", "data"), Input("text", "value"))
    def parse(text):
        if text == "a":
            wait()
        return text

    @app.callback(Output("status", "children"), Input("filter", "data"))
    def query(text):
        done.append(text)
        return f"Found {text}"


@fast
def export_above_grid(app):
    region = dcc.RadioItems(["North", "South"], "North", id="region")
    grid = dag.AgGrid(id="grid", columnDefs=[{"field": "region"}])
    app.layout = [region, html.Button("Export", id="export"), GAP, grid]
    app.callback(Output("grid", "rowData"), Input("region", "value"))(lambda r: [{"region": r}])
    app.callback(Output("grid", "exportDataAsCsv"), Input("export", "n_clicks"))(bool)


@fast
def salary(app):
    """A chain whose first call is slow, so that someone else may sign in meanwhile."""
    wait, app.server.secret_key = gate(app), "for the test"
    app._add_url("login", lambda: flask.session.update(user=flask.request.args["user"]) or "")
    app._add_url("who", lambda: flask.session["user"])
    app.layout = [html.Button("Go", id="go"), dcc.Store("rows"), html.P(id="status")]
    app.callback(Output("rows", "data"), Input("go", "n_clicks"))(lambda n: (n and wait()) or n)

    @app.callback(Output("status", "children"), Input("rows", "data"))
    def show(rows):
        flask.session["last"] = rows
        return f"{rows}: salary of {flask.session.get('user')}"


def transfer(app, swapped=False):
    done, states = recording(app), [State("payer", "value"), State("payee", "value")]
    fields = [dcc.Input("Ann", id="payer"), dcc.Input("Bob", id="payee")]
    app.layout = [*fields, html.Button("Pay", id="pay"), html.P(id="status")]

    @app.callback(
        Output("status", "children"),
        Input("pay", "n_clicks"),
        *(reversed(states) if swapped else states),
        prevent_initial_call=True,
    )
    def pay(_, *names):
        done.append(names)
        return "Paid"


@fast
def fast_transfer(app):
    transfer(app)


@fast
def swapped_transfer(app):
    transfer(app, swapped=True)


@options(weft={"fast": True, "url_state": True})
def behind_a_password(app):
    transfer(app)

    @app.server.before_request
    def guard():
        given = flask.request.authorization
        if "dependencies" not in flask.request.path and (given and given.password) != "screen":
            return "", 401, {"WWW-Authenticate": "Basic realm=app"}
