"""Making links, and reading them, in Python."""

import contextlib
import json
import threading
from collections.abc import Mapping
from typing import Any
from urllib.parse import SplitResult, urljoin, urlsplit

from dash.dependencies import DashDependency
from plotly.utils import PlotlyJSONEncoder

from .. import _request, _state
from . import codec, pack, routes
from .service import log
from .steps import is_step_key
from .store import StoreError

MAX_READABLE = 2000
MAX_FOR_SERVER = 3800
#: The keys whose values the page may write in a short form, which only the component can read.
SHORT_FORMS = (".clickData", ".hoverData", ".selectedData", ".relayoutData", ".selectedRows")

_short_form_asked_for = threading.Event()


def link(url: str = "", values: Mapping[Any, Any] | None = None, /, **more: Any) -> str:
    """Builds a link to a view, without visiting the page.

    `link("/sales", city="Ottawa", years=[2010, 2020])` gives
    `/sales?city=Ottawa&years=2010&years=2020`. A key of `values` may be any URL key, such as
    `"dates.start_date"`, or `State(id, prop)` for a dict id. Give each value in the type that its
    component holds. A long link is compressed, and then put in the link store of the app
    that `url` leads to.
    """
    state = {_key(key): value for key, value in {**(values or {}), **more}.items()}
    pairs = []
    for key, value in state.items():
        try:
            pairs += codec.write_pairs(key, json.loads(json.dumps(value, cls=PlotlyJSONEncoder)))
        except (ValueError, TypeError) as error:
            raise ValueError(f"The value for {key!r} cannot go in a link: {error}.") from None
    parts = urlsplit(url)
    kept = [
        p for p in parts.query.split("&") if p and not codec.split_query(p).keys() & state.keys()
    ]

    def with_query(*own: str, fragment: str = parts.fragment) -> str:
        return parts._replace(query="&".join([*kept, *own]), fragment=fragment).geturl()

    if len(with_query(*pairs, fragment="")) <= MAX_READABLE or not pairs:
        return with_query(*pairs)
    query = "&".join(pairs)
    packed = pack.compress(query)
    pair = f"{pack.KEY}={packed}"
    if len(with_query(pair, fragment="")) <= MAX_FOR_SERVER:
        return with_query(pair)
    if _store(parts, pack.id_of(query), packed):
        return with_query(f"{pack.KEY}={pack.STORED}{pack.id_of(query)}")
    return with_query(fragment="&".join(filter(None, [parts.fragment, pair])))


def link_state(defaults: Mapping[Any, Any] | None = None, /, **more: Any) -> dict[Any, Any]:
    """Reads the state of the page's link, in a layout function or a callback.

    `link_state(city="Paris", n=5)` gives those keys. Each is read by the type of its default, and
    is the default if the link lacks it or its value is bad. With no arguments it gives every key,
    as text or a list of text unless the link says otherwise. Anyone can edit a link, so treat the
    result as you would any input.
    """
    found = codec.split_query(_request.link_query())
    found.update(codec.split_query(_unpack(found.pop(pack.KEY, [None])[-1])))
    found = {key: texts for key, texts in found.items() if not is_step_key(key)}
    wanted = {**(defaults or {}), **more}
    if not wanted or any(_key(name).endswith(SHORT_FORMS) for name in wanted):
        _short_form_asked_for.set()
    state = dict(wanted)
    for name, default in (
        wanted or {k: [] if len(v) > 1 else None for k, v in found.items()}
    ).items():
        key = _key(name)
        texts = found.get(key) or next(
            (texts for short, texts in found.items() if codec.is_abbreviation(short, key)), None
        )
        if texts:
            with contextlib.suppress(codec.BadValueError):
                state[name] = codec.read_value(texts, codec.Shape.of(default))
    return state


def needs_whole_values() -> bool:
    """Whether `link_state` has been asked for one of `SHORT_FORMS`. The page then writes none."""
    return _short_form_asked_for.is_set()


def _store(url: SplitResult, link_id: str, packed: str) -> bool:
    """Stores a link for the app that it leads to, if all who can open that page can fetch it."""
    is_relative = not url.netloc and not url.path.startswith("/")
    app = _request.current_app() if is_relative else _request.app_at(url.path)
    plugged = _state.plugged(app)
    if not plugged or not plugged.store:
        return False
    page = urlsplit(_request.header("Referer") or "").path or "/"
    if routes.is_guarded_apart(app, urljoin(page, url.path) if is_relative else url.path or "/"):
        return False
    # A proxy may or may not pass on the host that the link names.
    asked_as = _request.header("Host")
    hosts = {asked_as, url.hostname or asked_as} if asked_as else {None}
    try:
        for host in hosts:
            plugged.store.put(link_id, packed, host)
    except StoreError as error:
        log.warning("The link store failed, so link() returns a long link. %s", error)
        return False
    return True


def _key(key: Any) -> str:
    if isinstance(key, DashDependency):
        return codec.key_for(key.component_id, key.component_property)
    if not isinstance(key, str) or key in ("", pack.KEY):
        raise TypeError(f"A key of a link must be text or State(id, prop), not {key!r}.")
    return key


def _unpack(packed: str | None) -> str:
    """The browser tells the person of a link that does not open, so here that is just no state."""
    plugged = _state.plugged(_request.current_app())
    try:
        if packed and packed.startswith(pack.STORED) and plugged and plugged.store:
            packed = plugged.store.get(packed[len(pack.STORED) :], _request.header("Host"))
        return pack.inflate(packed) if packed else ""
    except (ValueError, StoreError):
        return ""
