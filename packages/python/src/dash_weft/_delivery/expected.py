"""What a page is likely to show first. It only decides what loads early, so a wrong guess costs time alone."""

import contextlib
import functools
import inspect
import re
import sys
from collections.abc import Callable
from typing import Any

import dash
from dash._utils import to_json
from dash.development.base_component import ComponentRegistry

#: The namespace and the type of a component.
Kind = tuple[str, str]
CHART: Kind = ("dash_core_components", "Graph")
_KIND = re.compile(r'"type": ?"(\w+)", ?"namespace": ?"(\w+)"')


class Expected:
    """It never calls a layout function. It notes what Dash got from one as the server started."""

    def __init__(self, app: Any) -> None:
        self._app = app
        #: By the place of a layout: that layout, and what is in it.
        self._known: dict[str | None, tuple[Any, set[Kind]]] = {}
        layout_value = app._layout_value

        def layout_value_noted() -> Any:
            value = layout_value()
            self._once(None, app._layout, lambda: _kinds_in(value))
            return value

        app._layout_value = layout_value_noted

    def at(self, path: str) -> set[Kind]:
        """`path` is below the app's prefix."""
        kinds = self._known.get(None, (None, set()))[1]
        page = _page_at(path) if self._app.use_pages else None
        if not page:
            return kinds
        layout = page.get("layout")
        read = _kinds_named_by if callable(layout) else _kinds_in
        return kinds | self._once(page["module"], layout, lambda: read(layout))

    def may_bring_chart(self) -> bool:
        """Whether a callback fills a chart, or stands in a module that makes one."""
        callbacks = list(self._app.callback_map.items())
        functions = [
            inspect.unwrap(spec["callback"]) for _, spec in callbacks if "callback" in spec
        ]
        modules = {getattr(function, "__module__", "") for function in functions}
        return any(".figure" in output for output, _ in callbacks) or any(
            map(_makes_chart, modules)
        )

    def _once(self, place: str | None, layout: Any, read: Callable[[], set[Kind]]) -> set[Kind]:
        if place not in self._known or self._known[place][0] is not layout:
            self._known[place] = (layout, read())
        return self._known[place][1]


def _kinds_in(layout: Any) -> set[Kind]:
    # Dash reports a layout that cannot be sent, when it is asked for.
    with contextlib.suppress(Exception):
        return {(namespace, name) for name, namespace in _KIND.findall(to_json(layout))}
    return set()


def _kinds_named_by(function: Any) -> set[Kind]:
    """A page's function is judged by its module: the libraries that it imports, and the word Graph."""
    function = inspect.unwrap(function)
    values = getattr(function, "__globals__", {}).values()
    modules = [v.__name__ if inspect.ismodule(v) else v.__module__ for v in values if _is_code(v)]
    packages = {module.partition(".")[0] for module in modules}
    libraries = ComponentRegistry.namespace_to_package.items()
    kinds = {(namespace, "") for namespace, package in libraries if package in packages}
    return kinds | {CHART} if _makes_chart(getattr(function, "__module__", "")) else kinds


@functools.cache
def _makes_chart(module: str) -> bool:
    with contextlib.suppress(KeyError, OSError, TypeError):
        return "Graph(" in inspect.getsource(sys.modules[module])
    return False


def _is_code(value: Any) -> bool:
    # `isinstance` would wake a proxy, such as Flask's `request`.
    return issubclass(type(value), type | type(inspect))


def _page_at(path: str) -> dict[str, Any] | None:
    path = path.strip("/")
    for page in dash.page_registry.values():
        template = re.escape((page.get("path_template") or page["path"]).strip("/"))
        if path == page["path"].strip("/") or re.fullmatch(re.sub("<.*?>", ".*", template), path):
            return dict(page)
    return None
