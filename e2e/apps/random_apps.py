"""Builds the apps of the differential test from their descriptions (support/random-app.ts).

`POST /define` replaces the app that `/stock/` and `/weft/` serve. The paths stay the same, so that
the browser keeps the scripts in its cache.
"""

import json
import logging
import os
import re
import zlib

import dash
from dash import ALL, ALLSMALLER, MATCH, Input, Output, Patch, State, html, no_update
from dash.exceptions import PreventUpdate
from werkzeug.serving import run_simple
from werkzeug.wrappers import Request, Response

from dash_weft import Weft

WILDCARDS = {"ALL": ALL, "MATCH": MATCH, "ALLSMALLER": ALLSMALLER}
CLIENTSIDE = """(...values) => {
    const { triggered, outputs_list } = dash_clientside.callback_context;
    const changed = triggered.map((t) => t.prop_id).sort();
    window.calls.push(JSON.stringify([NAME, outputs_list, values, changed]));
    const hash = [...JSON.stringify([NAME, values])].reduce((h, c) => (h * 31 + c.charCodeAt(0)) % 9973, 7);
    if (MOODY && hash % 4 === 0) throw dash_clientside.PreventUpdate;
    const one = (i) => (MOODY && (hash + i) % 4 === 1 ? dash_clientside.no_update : `${hash % 50}`);
    return outputs_list.map((output, i) => (Array.isArray(output) ? output.map((_, j) => one(i + j)) : one(i)));
}"""
apps = {}


def to_id(source):
    return (
        source if isinstance(source, str) else {k: WILDCARDS.get(v, v) for k, v in source.items()}
    )


def row(box, index):
    cells = [html.Button(id={"kind": kind, "i": box * 10 + index}) for kind in "pq"]
    return html.Div([*cells, html.Button(id=f"late{box}{index}")])


def contents(box, number, patches, current):
    """What a callback returns for a container: all of it anew, or a Patch that fits what it holds."""
    held = [int(child["props"]["children"][0]["props"]["id"]["i"]) % 10 for child in current or []]
    free = [index for index in range(3) if index not in held]
    if not patches or current is None:
        chosen = [index for index in range(3) if number >> index & 1]
        return [row(box, index) for index in chosen[:: 1 if number & 8 else -1]] or None
    patch = Patch()
    if free and (number % 5 < 2 or not held):
        (patch.append if number % 5 else patch.prepend)(row(box, free[0]))
    elif number % 5 == 2:
        patch.reverse()
    elif number % 5 == 3:
        patch[0]["props"]["children"][0]["props"]["title"] = str(number % 50)
    else:
        del patch[number % len(held)]
    return patch


def define(app, name, spec, wrap):
    outputs = [
        Output(to_id(d["id"]), d["prop"], allow_duplicate=spec["duplicate"])
        for d in spec["outputs"]
    ]
    inputs = [Input(to_id(d["id"]), d["prop"]) for d in spec["inputs"]]
    state = [State(to_id(d["id"]), d["prop"], allow_optional=True) for d in spec["state"]]
    initial = True if spec["shy"] else "initial_duplicate" if spec["duplicate"] else False
    box = spec["outputs"][0].get("box")
    if box is not None:
        state.append(State(f"box{box}", "children"))
    elif spec["clientside"]:
        source = CLIENTSIDE.replace("NAME", str(name)).replace("MOODY", json.dumps(spec["moody"]))
        app.clientside_callback(source, outputs, inputs, state, prevent_initial_call=initial)
        return

    def run(*values):
        number = zlib.crc32(json.dumps([name, values], sort_keys=True).encode())
        if spec["moody"] and number % 4 == 0:
            raise PreventUpdate
        if box is not None:
            return [contents(box, number >> 2, spec["patches"], values[-1])]

        def one(i):
            return no_update if spec["moody"] and (number + i) % 4 == 1 else str(number % 50)

        wanted = enumerate(dash.ctx.outputs_list)
        return [
            [one(i + j) for j in range(len(w))] if isinstance(w, list) else one(i)
            for i, w in wanted
        ]

    app.callback(outputs, inputs, state, prevent_initial_call=initial)(wrap(name, run))


class LeanDash(dash.Dash):
    unused = "dcc|dash_table|deps/polyfill"

    def interpolate_index(self, **parts):
        """Libraries that are not used would take most of the time of a page load."""
        unused = rf'<script src="[^"]*/({self.unused})[^"]*"></script>'
        parts["scripts"] = re.sub(unused, "", parts["scripts"])
        return super().interpolate_index(**parts)


def build(renderer, spec, wrap=lambda name, function: function):
    plugins = [Weft(link_store=False, notices=False)] if renderer == "weft" else []
    app = LeanDash(
        "generated",
        url_base_pathname=f"/{renderer}/",
        suppress_callback_exceptions=True,
        plugins=plugins,
        add_log_handler=False,
    )
    boxes = [
        html.Div([row(box, i) for i in range(n)], id=f"box{box}", disable_n_clicks=True)
        for box, n in enumerate(spec["rows"])
    ]
    app.layout = html.Div([*(html.Button(id=f"n{i}") for i in range(spec["nodes"])), *boxes])
    for name, callback in enumerate(spec["callbacks"]):
        define(app, name, callback, wrap)
    return app


def application(environ, start_response):
    request = Request(environ)
    if request.path == "/define":
        apps.update({renderer: build(renderer, request.json) for renderer in ("stock", "weft")})
    app = apps.get(request.path.split("/")[1])
    return (app.server if app else Response(status=204))(environ, start_response)


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    run_simple("127.0.0.1", int(os.environ["PORT"]), application, threaded=True)
