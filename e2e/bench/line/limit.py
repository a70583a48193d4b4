"""`limit.py APP SCENARIO` prints what no renderer can spare: the server's own time, and the new bytes."""

import importlib
import json
import pkgutil
import sys
import time

import brotli
from plotly.io.json import to_json_plotly

from dash_weft._plotly.script import plotly_script

#: The scripts without which Dash's components cannot be drawn. No renderer is among them.
CORE = ["dash/html/dash_html_components.min.js", "dash/dcc/dash_core_components.js"]
SCRIPTS = {
    "pages": [*CORE, "dash/deps/react@19.2.4.min.js", "dash/deps/react-dom@19.2.4.min.js"],
    "first": [
        *CORE,
        "dash/deps/react@18.3.1.min.js",
        "dash/deps/react-dom@18.3.1.min.js",
        "dash/dcc/async-dropdown.js",
        "dash/dcc/async-graph.js",
        "dash_bootstrap_components/_components/dash_bootstrap_components.min.js",
        "dash_ag_grid/dash_ag_grid.min.js",
        "dash_ag_grid/async-community.js",
    ],
}


def dashboard(app):
    names, name = app.countries("Europe")
    return [app.app.layout, names, app.scatter("Europe"), app.history(name), app.grid(name)]


def store(app):
    rows = app.load(None)
    return lambda: [app.count("south", rows), app.total("south", rows)]


def cascade(app):
    values = ["1"]
    for step in [app.options, app.first] * 3 + [app.result]:
        values.append(step(values[-1]))
    return values


def charts(app):
    return [app.figure(number, "1").to_dict() for number in range(6)]


def needs(name, app):
    """A function that does the server's work for the screen, and one that picks what is new in that."""

    def without_template(figures):
        return [[figure["data"], figure["layout"]["title"]] for figure in figures]

    return {
        "dashboard": lambda: (lambda: dashboard(app), list),
        "paged": lambda: (lambda: [app.menu, app.plain], list),
        "store": lambda: (store(app), list),
        "title": lambda: (lambda: app.chart("1"), lambda figure: figure.layout.title),
        "match": lambda: (lambda: [app.card("1", {"card": n}) for n in range(120)], list),
        "cascade": lambda: (lambda: cascade(app), list),
        "charts": lambda: (lambda: charts(app), without_template),
    }[name]()


def main(name, scenario):
    work, pick_new = needs(name, importlib.import_module(f"apps.{name}"))
    seconds = []
    for _ in range(7):
        start = time.thread_time()
        result = work()
        to_json_plotly(result)
        seconds.append(time.thread_time() - start)
    bodies = [pkgutil.get_data(*path.split("/", 1)) for path in SCRIPTS.get(scenario, [])]
    if scenario == "first":
        bodies.append(plotly_script(["scatter"]))
    bodies.append(to_json_plotly(pick_new(result)).encode())
    size = sum(len(brotli.compress(body, quality=9)) for body in bodies)
    print(json.dumps({"serverMs": min(seconds) * 1000, "bytes": size}))


if __name__ == "__main__":
    main(*sys.argv[1:])
