"""The benchmark's dashboard, or with $STATES an app that has so many states.

With $TIMES, each call adds a line to that file: the seconds in its function, and what was called.
"""

import functools
import math
import os
import runpy
import time
from pathlib import Path

from dash import Dash, Input, Output, dcc

register = Dash.callback


def timed(function):
    @functools.wraps(function)
    def call(*values):
        started = time.perf_counter()
        result = function(*values)
        seconds = time.perf_counter() - started
        with open(os.environ["TIMES"], "a") as file:
            file.write(f"{seconds} {function.__name__}{values}\n")
        return result

    return call


def register_timed(*args, **kwargs):
    return lambda function: register(*args, **kwargs)(timed(function))


def waves(states):
    app = Dash(__name__)
    app.layout = [
        dcc.Slider(1, states // 10, 1, value=1, id="length"),
        dcc.RadioItems(list(range(1, 11)), 1, id="height"),
        dcc.Graph(id="wave"),
    ]

    @app.callback(Output("wave", "figure"), Input("length", "value"), Input("height", "value"))
    def draw(length, height):
        return {"data": [{"y": [height * math.sin(x / length) for x in range(200)]}]}

    return app


if "TIMES" in os.environ:
    Dash.callback = register_timed
if "STATES" in os.environ:
    app = waves(int(os.environ["STATES"]))
else:
    app = runpy.run_path(str(Path(__file__).parents[1] / "line/apps/dashboard.py"))["app"]

if __name__ == "__main__":
    app.run()
