"""What Weft adds to the scripts of the index page, so that the page's first requests start together."""

import contextlib
import html
import json
import re
from pathlib import Path
from typing import Any

import flask

from .. import _fast
from .expected import CHART, Expected, Kind
from .files import SUITES
from .libraries import defer_libraries
from .middleware import route_of
from .own_scripts import OwnScripts, own_scripts

STATIC = Path(__file__).parent.parent / "static"
#: The part of the bundle that each feature of `fast` loads.
PARTS = {"upload": "fast", "download": "fast", "batch": "fast", "ahead": "fast", "unseen": "unseen"}
#: Any other launcher may start the renderer late, or never.
_PLAIN_LAUNCH = re.compile(r"\s*((var|let|const) \w+ = )?new DashRenderer\(")


def start_early(app: Any) -> None:
    expected = Expected(app)
    generate = app._generate_scripts_html

    def generate_with_weft() -> str:
        scripts: str = generate()
        path, accept = _request_in_hand(app)
        # No browser asks for this alone, but `<Dash>` does. It runs the scripts in another page.
        if accept == "text/html":
            return scripts
        kinds, own = expected.at(route_of(app, path) or ""), own_scripts(app)
        if "libraries" in _fast.options_of(app).features and not app.scripts.config.eager_loading:
            loader = f'<script src="{_url_of(app, "libraries")}"></script>'
            scripts = defer_libraries(scripts, kinds, own, loader)
        plan = {
            "routes": _early_routes(app, own),
            "scripts": _early_scripts(app, own, _chart_rel(app, kinds, expected)),
        }
        data = html.escape(json.dumps(plan))
        return (
            f'<script src="{_url_of(app, "early")}" async data-plan="{data}"></script>\n{scripts}'
        )

    app._generate_scripts_html = generate_with_weft


def plotly_route(app: Any) -> str | None:
    """Dash's own address for plotly.js has no fingerprint, so browsers ask again at each visit."""
    # An app with no chart may be packaged without the file.
    with contextlib.suppress(OSError):
        url = _suite_url(app, "plotly", "package_data/plotly.min.js")
        return url[url.index(SUITES) :]
    return None


def _url_of(app: Any, entry: str) -> str:
    return _suite_url(app, "dash_weft", f"static/weft_{entry}.js")


def _suite_url(app: Any, package: str, path: str) -> str:
    resource = {"namespace": package, "relative_package_path": path}
    return str(app._collect_and_register_resources([resource])[0])


def _request_in_hand(app: Any) -> tuple[str, str | None]:
    # There is none if the app's own code asks for its page.
    with contextlib.suppress(AttributeError, RuntimeError, LookupError):
        request = flask.request if flask.has_request_context() else app.backend.request_adapter()
        return request.path, request.headers.get("Accept")
    return "", None


def _early_routes(app: Any, own: OwnScripts) -> list[str]:
    """A request starts early only if no script that runs in between could have changed it."""
    if not _PLAIN_LAUNCH.match(app.renderer) or any(s.changes_requests for s in own.sources):
        return []
    is_dynamic = callable(app._layout) or app._hooks.get_hooks("layout")
    may_differ = own.has_unknown or any(source.changes_visitor for source in own.sources)
    # A hook that is not written out in the launcher could be `layout_pre`.
    has_hook = "layout_pre" in app.renderer or re.search(r"DashRenderer\(\s*\w", app.renderer)
    if has_hook or (is_dynamic and may_differ):
        return ["_dash-dependencies"]
    return ["_dash-layout", "_dash-dependencies"]


def _early_scripts(app: Any, own: OwnScripts, chart_rel: str | None) -> dict[str, str]:
    """The `rel` of a link for each script, by its route."""
    words = {PARTS[name] for name in _fast.options_of(app).features if name in PARTS}
    parts = [file for word in sorted(words) for file in STATIC.glob(f"weft-{word}.*.js")]
    scripts = {f"{SUITES}dash_weft/static/{file.name}": "preload" for file in parts}
    has_own_plotly = any(re.search(r"plotly(?!-locale)[\w.-]*\.js", name) for name in own.names)
    if has_own_plotly or app.scripts.config.eager_loading or not app.config.serve_locally:
        return scripts
    if chart_rel and (route := plotly_route(app)):
        scripts[route] = chart_rel
    return scripts


def _chart_rel(app: Any, kinds: set[Kind], expected: Expected) -> str | None:
    """A chart that may come is fetched after all else. With Pages, it is likely another page's."""
    if CHART in kinds:
        return "preload"
    return "prefetch" if not app.use_pages and expected.may_bring_chart() else None
