"""Serves all the cases of one library, as `/stock/` and `/weft/`. `/cases` lists them.

A page shows one case at a time. For each, one callback hears every prop of its components, and
one for each component writes whatever is put into that component's `-order` Store.
"""

import importlib
import logging
import os
import sys
from collections import Counter
from dataclasses import dataclass

from dash import Dash, Input, Output, dcc, html, no_update
from plotly.io.json import to_json_plotly
from prop_lists import choices, components_of, is_interactive, props_of, state_props, styling_props
from samples import FILLING, SAMPLES, Sample
from werkzeug.middleware.dispatcher import DispatcherMiddleware
from werkzeug.serving import run_simple
from werkzeug.wrappers import Response

from dash_weft import Weft

library = importlib.import_module(sys.argv[1])
kinds = components_of(library)
styling = styling_props(kinds)


@dataclass
class Case:
    name: str
    sample: Sample
    members: list


def members_of(tree):
    """The library's own components that callbacks can name."""
    everything = [tree, *tree._traverse()]
    return [member for member in everything if type(member) in kinds and "id" in member._prop_names]


def all_cases():
    samples = SAMPLES[library.__name__](library)
    covered = {
        kind
        for sample in samples
        for member in members_of(sample.tree)
        for kind in type(member).__mro__
    }
    for kind in kinds:
        if is_interactive(kind) and kind not in covered:
            filling = {name: value for name, value in FILLING.items() if name in props_of(kind)}
            samples.append(Sample(kind(**filling)))
    names = Counter()
    for sample in samples:
        members = members_of(sample.tree)
        name = sample.name or members[0]._type
        names[name] += 1
        name += f"-{names[name]}" if names[name] > 1 else ""
        for index, member in enumerate(members):
            member.id = getattr(member, "id", f"{name}-member{index}")
        yield Case(name, sample, members)


def describe(case):
    listed = [
        {"id": member.id, "props": {prop: value}}
        for member in {type(member): member for member in reversed(case.members)}.values()
        for prop, text in state_props(type(member), styling).items()
        for value in choices(text)
    ]
    first = case.members[0].id
    return {
        "name": case.name,
        "members": {member.id: list(state_props(type(member), styling)) for member in case.members},
        "types": [member._type for member in case.members if is_interactive(type(member))],
        "gestures": case.sample.gestures,
        "writes": [{"id": first, "props": props} for props in case.sample.writes],
        "listedWrites": listed,
    }


def add_callbacks(app, case):
    heard = []
    for member in case.members:
        props = list(state_props(type(member), styling))
        heard += [Input(member.id, prop) for prop in props if prop != "children"]
        app.callback(
            [Output(member.id, prop) for prop in props],
            Input(f"{member.id}-order", "data"),
            prevent_initial_call=True,
        )(lambda order, props=props: [order.get(prop, no_update) for prop in props])
    app.callback(Output(f"{case.name}-heard", "data"), heard)(lambda *_: True)


def build(variant):
    app = Dash(
        "components",
        requests_pathname_prefix=f"/{variant}/",
        suppress_callback_exceptions=True,
        plugins=[Weft(link_store=False)] if variant == "weft" else [],
    )
    stage = html.Div(id="stage", style={"width": 600, "margin": 60})
    provider = getattr(library, "MantineProvider", html.Div)
    app.layout = provider([dcc.Store(id="shown"), stage])

    @app.callback(Output("stage", "children"), Input("shown", "data"), prevent_initial_call=True)
    def show(name):
        if not name:
            return None
        orders = [dcc.Store(id=f"{member.id}-order") for member in cases[name].members]
        return [cases[name].sample.tree, dcc.Store(id=f"{name}-heard"), *orders]

    for case in cases.values():
        add_callbacks(app, case)
    return app.server


cases = {case.name: case for case in all_cases()}
listing = to_json_plotly([describe(case) for case in cases.values()])
routes = {"/stock": build("stock"), "/weft": build("weft"), "/cases": Response(listing)}
logging.getLogger("werkzeug").setLevel(logging.ERROR)
application = DispatcherMiddleware(Response(status=204), routes)
run_simple("127.0.0.1", int(os.environ["PORT"]), application, threaded=True)
