"""What `fast` changes in the scripts of the index page, so that the first requests start together."""

import contextlib
import functools
import html
import json
import logging
from pathlib import Path
from typing import Any

import flask

from .. import _dash_private, _fast
from .._plotly.store import NOT_YET, Parts, store
from .._plotly.users import other_user
from .._state import state_of
from .._track import has_marks
from . import assets, visit_routes
from .cookies import why_order_matters
from .learned import Learned, is_anonymous
from .libraries import are_all_known, defer_libraries
from .needs import FixedLayouts, Needs
from .page_scripts import SUITES, PageScripts, has_plain_launcher, page_scripts

logger = logging.getLogger("dash_weft")
STATIC = Path(__file__).parent.parent / "static"
#: The parts of the bundle that each feature of `fast` loads.
PARTS = {**dict.fromkeys(_fast.BATCH_FEATURES, ("fast",)), "unseen": ("fast", "unseen")}

Json = dict[str, Any]


def start_early(app: Any) -> None:
    visit = FirstVisit(app)
    _dash_private.change_scripts(app, visit.change_scripts)
    assets.name_by_content(app)
    _dash_private.when_routed(app, lambda: visit_routes.add_routes(app, visit.learned))


def plotly_route(app: Any) -> str | None:
    """Dash's own address for plotly.js has no fingerprint, so browsers ask again at each visit."""
    # An app with no chart may be packaged without the file.
    with contextlib.suppress(OSError):
        return SUITES + _dash_private.plotly_path(app)
    return None


class FirstVisit:
    """Makes the plan that packages/bundle/src/early/plan.ts describes."""

    def __init__(self, app: Any) -> None:
        self._app = app
        self._layouts = FixedLayouts(app)
        self.learned = Learned(app)
        self._logged: set[str] = set()

    def change_scripts(self, tags: str) -> str:
        app = self._app
        features = _fast.options_of(app).features
        request = _request_in_hand(app) if features else None
        # No browser asks for this type alone, but `<Dash>` does. It runs the scripts in another page.
        if request is None or request.headers.get("Accept") == "text/html":
            return tags
        route = request.path.removeprefix(app.config.routes_pathname_prefix)
        learned = self.learned.needs_at(route, request)
        needs = learned or self._layouts.needs_at(route)
        scripts = page_scripts(app, tags)
        is_known = not scripts.has_own and are_all_known(scripts.packages)
        order_matters = why_order_matters(app, request)
        is_lazy = app.config.serve_locally and not app.scripts.config.eager_loading
        if "libraries" in features and needs and is_known and is_lazy and not order_matters:
            tags = defer_libraries(tags, needs.libraries, self._tag("libraries"))
        plan: Json = {
            "routes": [] if order_matters else self._early_routes(is_known),
            "scripts": _own_parts(app),
            "orderMatters": bool(order_matters),
            "checksOrder": not order_matters and _dash_private.fixed_layout(app) is None,
            "notes": [],
        }
        if order_matters:
            self._note(plan, f"The layout loads after the scripts, because {order_matters}.")
        if is_lazy:
            self._add_needs(plan, needs or Needs(), scripts)
            if is_anonymous(app, request):
                plan["report"] = {"route": route, "known": learned and _as_json(learned)}
        data = f' data-plan="{html.escape(json.dumps(plan))}"'
        return f"{self._tag('early', data)}\n{tags}"

    def _add_needs(self, plan: Json, needs: Needs, scripts: PageScripts) -> None:
        app = self._app
        chunks = [SUITES + chunk for chunk in sorted(needs.chunks)]
        plan["scripts"] = list(dict.fromkeys([*plan["scripts"], *chunks]))
        if "plotly" in _fast.options_of(app).features:
            parts = _parts_or_reason(scripts)
            if isinstance(parts, Parts):
                plan["plotly"] = _plotly_plan(parts, needs)
                return
            self._note(plan, parts, is_logged=parts != NOT_YET)
        if needs.traces and not _may_bring_plotly(scripts):
            plan["scripts"] += filter(None, [plotly_route(app)])

    def _note(self, plan: Json, text: str, is_logged: bool = False) -> None:
        """Only in debug mode, as it may name files of the server."""
        if not _dash_private.shows_dev_tools(self._app):
            return
        plan["notes"].append(text)
        if is_logged and text not in self._logged:
            self._logged.add(text)
            logger.warning(text)

    def _early_routes(self, has_known_scripts: bool) -> list[str]:
        """A layout function waits for any unknown script, which may set a cookie that it reads."""
        if not has_plain_launcher(self._app):
            return []
        if has_known_scripts or _dash_private.fixed_layout(self._app) is not None:
            return ["_dash-layout", "_dash-dependencies"]
        return ["_dash-dependencies"]

    def _tag(self, entry: str, attributes: str = "") -> str:
        path = _dash_private.suite_path(self._app, "dash_weft", f"static/weft_{entry}.js")
        url = self._app.config.requests_pathname_prefix + SUITES + path
        return f'<script src="{url}"{attributes}></script>'


def _request_in_hand(app: Any) -> Any:
    """It has `path`, `headers` and `cookies`. None if the app's own code asks for its page."""
    with contextlib.suppress(AttributeError, RuntimeError, LookupError):
        request = flask.request if flask.has_request_context() else app.backend.request_adapter()
        return request if request.path else None
    return None


def _parts_or_reason(scripts: PageScripts) -> Parts | str:
    if user := other_user(scripts):
        return f"Pages get the whole of plotly.js, because {user} may use Plotly."
    parts = store.parts()
    if isinstance(parts, Parts) or parts == NOT_YET:
        return parts
    return f"Weft cannot split plotly.js, so pages get the whole file: {parts.rstrip('.')}."


def _plotly_plan(parts: Parts, needs: Needs) -> Json:
    names = sorted({name for kind in needs.traces for name in parts.files.get(kind, ())})
    return {
        "route": f"{visit_routes.PLOTLY}*.{parts.version}.js",
        "first": ["core", *names] if needs.traces else [],
    }


def _may_bring_plotly(scripts: PageScripts) -> bool:
    """An app may bring a plotly.js of its own, and then dcc.Graph loads none."""
    names = [*scripts.unreadable, *(file.name for file in scripts.assets)]
    return any("plotly" in name and "plotly-locale" not in name for name in names)


def _own_parts(app: Any) -> list[str]:
    """The parts of the bundle that the first view waits for."""
    state = state_of(app)
    words = {word for name in state.fast.features for word in PARTS.get(name, ())}
    if state.url_state.get("track") or state.url_state.get("replay") or has_marks():
        words.add("url-state")
    return [route for word in sorted(words) for route in _routes_of_part(word)]


@functools.cache
def _routes_of_part(word: str) -> list[str]:
    return [f"{SUITES}dash_weft/static/{file.name}" for file in STATIC.glob(f"weft-{word}.*.js")]


def _as_json(needs: Needs) -> dict[str, list[str]]:
    return {key: sorted(names) for key, names in vars(needs).items()}
