"""Serves the app that APP names under gunicorn, with `fast=True`, and writes each call to LOG."""

import json
import os
import random
import runpy
import sys
import zlib
from pathlib import Path

import dash
import flask
import numpy

from dash_weft import Weft

path, apps = Path(os.environ["APP"]), []
construct = dash.Dash.__init__


def note_call():
    if flask.request.path.endswith("_dash-update-component"):
        body = flask.request.get_json()
        # Values that hold the time differ between any two runs.
        given = [
            item
            for item in [*body["inputs"], *body.get("state", [])]
            if "timestamp" not in str(item)
        ]
        values = zlib.crc32(json.dumps(given, sort_keys=True).encode())
        with open(os.environ["LOG"], "a") as log:
            log.write(json.dumps([body["output"], sorted(body["changedPropIds"]), values]) + "\n")


def construct_logged(app, *args, **kwargs):
    construct(app, *args, **kwargs)
    app.config.external_stylesheets.clear()
    app.config.external_scripts.clear()
    app.server.before_request(note_call)
    Weft(fast=True, link_store=False).plug(app)
    apps.append(app)


dash.Dash.__init__, dash.Dash.run = construct_logged, lambda *_, **__: None
random.seed(0)
numpy.random.seed(0)
os.chdir(path.parent)
sys.path.insert(0, str(path.parent))
runpy.run_path(str(path), run_name="__main__")
server = apps[-1].server
