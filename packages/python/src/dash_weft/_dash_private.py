"""Every use of Dash's private names, so that a new Dash has one file to check.

Dash has no public hook for these. Each wrapper is put on one app, and leaves other apps alone.
"""

import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import flask
from dash import _callback, _get_app
from dash._callback_context import context_value
from dash._grouping import flatten_grouping
from dash._utils import to_json

__all__ = ["context_value", "flatten_grouping", "to_json"]

Json = dict[str, Any]


def last_made_app() -> Any:
    return _get_app.APP


def add_route(app: Any, route: str, view: Any, methods: tuple[str, ...] = ("GET",)) -> None:
    """`route` is below the app's prefix."""
    app._add_url(route, view, methods)


def when_routed(app: Any, then: Callable[[], Any]) -> None:
    """Calls `then` for the app's server if it has one, and for each that `init_app` brings later."""
    if getattr(app, "routes", None):
        then()
    setup = app._setup_routes

    def setup_and_call() -> None:
        setup()
        then()

    app._setup_routes = setup_and_call


def add_to_config(app: Any, name: str, make: Callable[[], Json]) -> None:
    """Adds a member to the config that Dash writes into each page that it serves."""
    config = app._config
    app._config = lambda: {**config(), name: make()}


def replace_resources(app: Any, replace: Callable[[Json], Json]) -> None:
    """Passes each script and style sheet of the page through `replace`."""
    collect = app._collect_and_register_resources

    def collect_replaced(resources: list[Json], *args: Any, **kwargs: Any) -> Any:
        return collect([replace(resource) for resource in resources], *args, **kwargs)

    app._collect_and_register_resources = collect_replaced


def change_scripts(app: Any, change: Callable[[str], str]) -> None:
    """Passes the script tags of each index page through `change`."""
    generate = app._generate_scripts_html
    app._generate_scripts_html = lambda: change(generate())


def suite_path(app: Any, package: str, path: str) -> str:
    """Where a file of a package is below `_dash-component-suites/`, with its fingerprint."""
    resource = {"namespace": package, "relative_package_path": path}
    return str(app._collect_and_register_resources([resource])[0]).rpartition("-suites/")[2]


def plotly_path(app: Any) -> str:
    return suite_path(app, "plotly", "package_data/plotly.min.js")


def shows_dev_tools(app: Any) -> bool:
    return bool(app._dev_tools.ui)


def fixed_layout(app: Any) -> Any:
    """The layout if it is the same for all visitors. None if a function or a hook makes it."""
    return None if callable(app._layout) or app._hooks.get_hooks("layout") else app._layout


def asset_scripts(app: Any) -> dict[str, Path]:
    """The scripts of `assets/`, by their paths in it."""
    resources = list(app.scripts._resources._resources)
    return {one["asset_path"]: Path(one["filepath"]) for one in resources if "filepath" in one}


def has_index_hook(app: Any) -> bool:
    return bool(app._hooks.get_hooks("index"))


def fastapi_hooks(app: Any) -> list[Any]:
    backend = app.backend
    return [
        *getattr(backend, "_before_request_funcs", ()),
        *getattr(backend, "_after_request_funcs", ()),
    ]


def before_each_callback(app: Any, hook: Callable[[Any, Json], None]) -> None:
    """Calls `hook` with the context that the callback will get, and the body of its request."""
    prepare = getattr(app, "_prepare_callback", None)
    if prepare is not None:

        def hook_and_prepare(context: Any, body: Json) -> Any:
            hook(context, body)
            return prepare(context, body)

        app._prepare_callback = hook_and_prepare
        return

    # Dash 3.0 has no such step, and has Flask alone.
    def before_request() -> None:
        if flask.request.path == f"{app.config.routes_pathname_prefix}_dash-update-component":
            body = flask.request.get_json(silent=True)
            hook(flask.g, body if isinstance(body, dict) else {})

    when_routed(app, lambda: app.server.before_request(before_request))


def dependencies(app: Any) -> list[Json]:
    """What `_dash-dependencies` gives."""
    specs: list[Json] = app._callback_list
    return specs


def is_job_props(updated_props: Any) -> bool:
    """Whether this is what `set_props` writes into within a background job."""
    from dash.background_callback._proxy_set_props import ProxySetProps

    return isinstance(updated_props, ProxySetProps)


def websocket_origins(app: Any) -> list[str]:
    """The very list that Dash checks the origin of a WebSocket against."""
    return getattr(app, "_websocket_allowed_origins", [])


@contextlib.contextmanager
def registering_alone(rename: Callable[[str, Json, Json], str]) -> Iterator[None]:
    """Keeps a new `dash.callback` from replacing an earlier one that has the same name.

    `rename` gets Dash's name for it, its entry of `_dash-dependencies`, and the others by name.
    """
    registry = _callback.GLOBAL_CALLBACK_MAP
    others = dict(registry)
    registry.clear()
    try:
        yield
        name, entry = registry.popitem()
    finally:
        registry.clear()
        registry.update(others)
    registry[rename(name, _callback.GLOBAL_CALLBACK_LIST[-1], others)] = entry


def add_clientside_function(source: str, namespace: str, function_name: str) -> None:
    script = _callback._inline_clientside_template.format(
        clientside_function=source, namespace=namespace, function_name=function_name
    )
    _callback.GLOBAL_INLINE_SCRIPTS.append(script)
