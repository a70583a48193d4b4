"""What a component library says of its own components, read from their docstrings."""

import inspect
import re
from collections import Counter

from dash.development.base_component import Component

PROP = re.compile(r"^- (\w+) \((.*)\):?$", re.MULTILINE)
CHOICE = re.compile(r"'([^']*)'")
# A component with one of these tells the app what a person did.
REPORTS = re.compile(
    r"persistence|n_\w+|opened|is_open|checked|active|hide|expanded|\w+Data|geojson"
)
NOT_STATE = re.compile(r"id|key|loading_state|persist\w+|setProps|dashRenderType")


def components_of(module):
    classes = (value for value in vars(module).values() if inspect.isclass(value))
    return [
        kind
        for kind in dict.fromkeys(classes)
        if issubclass(kind, Component) and hasattr(kind, "_type")
    ]


def props_of(kind):
    """The description of each prop's type, by its name."""
    return dict(PROP.findall(inspect.cleandoc(kind.__doc__ or "")))


def is_interactive(kind):
    return any(REPORTS.fullmatch(name) for name in props_of(kind))


def styling_props(kinds):
    """Nearly every component of dmc takes the same sixty props for margins and colours."""
    counts = Counter(name for kind in kinds for name in props_of(kind))
    return {name for name, count in counts.items() if count > 100} - {"children", "className"}


def state_props(kind, styling):
    props = props_of(kind).items()
    return {
        name: text for name, text in props if name not in styling and not NOT_STATE.fullmatch(name)
    }


def choices(text):
    """All the values of a prop that has only a few."""
    if text.startswith("boolean;"):
        return [True, False]
    return CHOICE.findall(text.split(";")[0]) if text.startswith("a value equal to") else []
