"""Random small apps side by side in one page, from $SEED. Each has ids that begin with its number.

Their callbacks are functions of all that they read, so a result for other values would show.
"""

import os
import random
import zlib

import dash
from dash import ALL, Input, Output, Patch, State, ctx, dcc, html, no_update

from dash_weft import Weft

app = dash.Dash(
    __name__, suppress_callback_exceptions=True, plugins=[Weft(url_state=True, link_store=False)]
)


def add_app(n, rng):
    def name(word):
        return f"{n}-{word}"

    def brought(number):
        return [
            dcc.RadioItems([0, 1 + number % 2], 0, id={"app": n, "row": row})
            for row in range(number % 3)
        ]

    def patched(number):
        patch = Patch()
        patch.append(str(number % 10))
        return patch

    kinds = [
        ([("a", "children")], lambda k: [str(k)]),
        ([("b", "children")], lambda k: [str(k)]),
        ([("log", "children")], lambda k: [patched(k)]),
        ([("store", "data")], lambda k: [k % 3]),
        ([("box", "children")], lambda k: [brought(k)]),
        rng.choice(
            [
                ([("city", "options")], lambda k: [[f"c{k % 2}", "d"]]),
                ([("city", "options"), ("city", "value")], lambda k: [[f"c{k % 2}", "d"], "d"]),
            ]
        ),
    ]
    readable = [(name(word), "value") for word in ("radio", "slider", "list", "text")]
    # Upstream first, so that there is no cycle.
    for outputs, give in sorted(rng.sample(kinds, 4), key=kinds.index, reverse=True):
        inputs = rng.sample(readable, rng.randint(1, 2))
        state = rng.sample([one for one in readable if one not in inputs], rng.randint(0, 1))
        add_callback([(name(word), prop) for word, prop in outputs], inputs, state, give, rng)
        readable += {
            "city": [(name("city"), "value")],
            "store": [(name("store"), "data")],
            "box": [({"app": n, "row": ALL}, "value")],
        }.get(outputs[0][0], [])
    return html.Div(
        [
            dcc.RadioItems(["u", "v"], "u", id=name("radio")),
            dcc.Slider(0, 2, 1, value=0, id=name("slider")),
            dcc.Checklist([1, 2], [], id=name("list")),
            dcc.Input(value="", id=name("text")),
            dcc.Dropdown(["c0", "d"], "c0", id=name("city"), clearable=False),
            dcc.Store(id=name("store")),
            *(html.Div([], id=name(word)) for word in ("a", "b", "log", "box")),
        ],
        id=f"app{n}",
    )


def add_callback(outputs, inputs, state, give, rng):
    # A call that is overtaken may or may not have written by then. So only a callback that no
    # component can trigger a second time builds on its earlier results.
    is_steady = all(
        isinstance(one, str) and one.endswith(("radio", "slider", "list", "text"))
        for one, _ in inputs
    )
    if outputs[0][0].endswith("log") and not is_steady:
        return
    reads_trigger, skips = (is_steady and rng.random() < 0.4 for _ in range(2))

    @app.callback(
        [Output(*one) for one in outputs],
        [Input(*one) for one in inputs],
        [State(*one) for one in state],
    )
    def run(*values):
        number = zlib.crc32(repr([outputs, values, reads_trigger and ctx.triggered_id]).encode())
        return [no_update] * len(outputs) if skips and number % 3 == 0 else give(number >> 4)


seed = int(os.environ.get("SEED", 1))
app.layout = [
    add_app(n, random.Random(seed * 1000 + n)) for n in range(int(os.environ.get("APPS", 6)))
]

if __name__ == "__main__":
    app.run()
