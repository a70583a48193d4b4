"""Which trace types a figure can come to draw. packages/bundle/src/plotly/trace-types.ts does the same."""

import re
from collections.abc import Iterator
from typing import Any

#: plotly.js still takes these old names.
_RENAMED = {"histogramx": "histogram", "histogramy": "histogram"}
_SCENE = re.compile(r"scene\d*")


def trace_types(figure: Any) -> set[str]:
    """`figure` is plain JSON. The result may hold words that are no trace type."""
    return {"scatter", *(_RENAMED.get(word, word) for word in _in_figure(figure))}


def _in_figure(figure: Any) -> Iterator[str]:
    if not isinstance(figure, dict):
        return
    for trace in _items(figure.get("data")):
        if isinstance(trace, dict) and isinstance(trace.get("type"), str):
            yield trace["type"]
    for frame in _items(figure.get("frames")):
        yield from _in_figure(frame)
    layout = figure.get("layout")
    for key, value in layout.items() if isinstance(layout, dict) else ():
        if key == "template" and isinstance(value, dict):
            yield from _in_figure({"layout": value.get("layout")})
        elif key.startswith(("updatemenu", "slider")):
            # A button can restyle a trace to any type, and has many ways to say so.
            yield from _words(value)
        elif _SCENE.fullmatch(key) and isinstance(value, dict) and value.get("annotations"):
            # Such a scene is drawn even with no trace in it.
            yield "scatter3d"


def _items(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _words(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    for inner in value.values() if isinstance(value, dict) else _items(value):
        yield from _words(inner)
