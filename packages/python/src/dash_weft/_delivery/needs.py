"""What the first view of a page needs. It only decides what loads when, so an error costs time alone."""

import contextlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import dash

from .. import _dash_private
from .._plotly.traces import trace_types

_DCC = "dash_core_components"
_DCC_SCRIPT = "dash/dcc/dash_core_components.js"
#: By namespace: a library's script, and the chunk beside it that a component loads when it is drawn.
_CHUNKS = {
    _DCC: (
        _DCC_SCRIPT,
        {
            "DatePickerRange": "datepicker",
            "DatePickerSingle": "datepicker",
            "Dropdown": "dropdown",
            "Graph": "graph",
            "Markdown": "markdown",
            "RangeSlider": "slider",
            "Slider": "slider",
            "Upload": "upload",
        },
    ),
    "dash_ag_grid": ("dash_ag_grid/dash_ag_grid.min.js", {"AgGrid": "community"}),
    "dash_table": ("dash/dash_table/bundle.js", {"DataTable": "table"}),
}


@dataclass(frozen=True)
class Needs:
    #: The namespaces of the components.
    libraries: frozenset[str] = frozenset()
    #: The scripts that load as components are drawn, by their paths below `_dash-component-suites/`.
    chunks: frozenset[str] = frozenset()
    #: The trace types of the charts. A page with a chart has at least "scatter".
    traces: frozenset[str] = frozenset()

    def __or__(self, other: "Needs") -> "Needs":
        return Needs(
            self.libraries | other.libraries, self.chunks | other.chunks, self.traces | other.traces
        )


class FixedLayouts:
    """Reads the layouts that are the same for all visitors. It never calls a layout function."""

    def __init__(self, app: Any) -> None:
        self._app = app
        #: By the module of a page, or None for the app: its layout, and what that needs.
        self._known: dict[str | None, tuple[Any, Needs | None]] = {}

    def needs_at(self, route: str) -> Needs | None:
        """None if a function makes the layout. `route` is the path below the app's prefix."""
        app = self._app
        layout = _dash_private.fixed_layout(app)
        if layout is None and not app.use_pages and not app.config.suppress_callback_exceptions:
            # Dash has called the function once, and sends that result to every visitor.
            layout = app.validation_layout
        needs = self._needs_of(None, layout)
        page = _page_at(route) if app.use_pages else None
        if not page or not needs:
            return needs
        of_page = self._needs_of(page["module"], page.get("layout"))
        return of_page and needs | of_page

    def _needs_of(self, place: str | None, layout: Any) -> Needs | None:
        if layout is None or callable(layout):
            return None
        if place not in self._known or self._known[place][0] is not layout:
            self._known[place] = (layout, self._read(layout))
        return self._known[place][1]

    def _read(self, layout: Any) -> Needs | None:
        # Dash reports a layout that cannot be sent, when it is asked for.
        with contextlib.suppress(Exception):
            tree = json.loads(_dash_private.to_json(layout))
            shown = list(_components(tree, shown_only=True))
            charts = [one for one in shown if (one["namespace"], one["type"]) == (_DCC, "Graph")]
            return Needs(
                frozenset(one["namespace"] for one in _components(tree, shown_only=False)),
                frozenset(filter(None, map(self._chunk, set(map(_lazy_part, shown))))),
                frozenset().union(*(trace_types(one["props"].get("figure")) for one in charts)),
            )
        return None

    def _chunk(self, part: tuple[str, str] | None) -> str | None:
        """A chunk has the fingerprint of its library's script. See packages/bundle/src/chunks.ts."""
        if not part:
            return None
        package, _, path = part[0].partition("/")
        script = _dash_private.suite_path(self._app, package, path)
        folder, _, name = script.rpartition("/")
        return f"{folder}/async-{part[1]}.{name.split('.')[1]}.js"


def _lazy_part(component: dict[str, Any]) -> tuple[str, str] | None:
    script, by_type = _CHUNKS.get(component["namespace"], ("", {}))
    name = by_type.get(component["type"])
    return (script, name) if name else None


def _components(value: Any, shown_only: bool) -> Iterator[dict[str, Any]]:
    if isinstance(value, list):
        for item in value:
            if isinstance(item, dict | list):
                yield from _components(item, shown_only)
    elif isinstance(value, dict) and value.keys() >= {"namespace", "type", "props"}:
        yield value
        props = value["props"]
        if shown_only and (value["namespace"], value["type"]) == (_DCC, "Tabs"):
            props = _open_tab(props)
        yield from _components(list(props.values()), shown_only)
    elif isinstance(value, dict):
        yield from _components([value.get("label"), value.get("children")], shown_only)


def _open_tab(tabs: dict[str, Any]) -> dict[str, Any]:
    children = tabs.get("children")
    every = [tab["props"] for tab in (children if isinstance(children, list) else []) if tab]
    chosen = [tab for tab in every if tab.get("value") == tabs.get("value")]
    return next(iter([*chosen, *every]), tabs)


def _page_at(route: str) -> dict[str, Any] | None:
    """The entry of `dash.page_registry` that is shown at this route."""
    route = route.strip("/")
    for page in list(dash.page_registry.values()):
        template = re.escape((page.get("path_template") or page["path"]).strip("/"))
        if route == page["path"].strip("/") or re.fullmatch(re.sub("<.*?>", ".*", template), route):
            return dict(page)
    return None
