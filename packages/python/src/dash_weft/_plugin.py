"""The plugin: its options, and what plugging it does to an app."""

import functools
import os
from collections.abc import Iterable
from typing import Any, Literal

import dash

from . import _bundle, _dash_private, _fast, _request, _state
from ._calls.front import take_batches
from ._calls.service import open_service
from ._config import page_config
from ._delivery.compression import compress_replies
from ._delivery.index import start_early
from ._embed import origins
from ._embed import routes as embed_routes
from ._links import routes
from ._links.store import LinkStore, open_store
from ._signature import check_signature
from ._track import HistoryMode, check_history, selector_of

DEFAULT_QUOTA = 256 * 2**20


class Weft:
    """Serves Weft in the place of Dash's renderer. `DASH_WEFT=0` in the environment turns it off.

    Args:
        url_state: What the URL keeps. `True` is every control with an id. A list names ids,
            `"id.prop"`, dict ids, patterns, or `(id, prop)` pairs. `False` leaves it to `track`.
        exclude: Entries like those of `url_state`, which are never tracked.
        history: With `"push"`, each action of the person's is a step for the Back button.
        open_tab_only: Leaves out of the URL the controls in tabs that are not open.
        replay: What a link may press as it opens: `True` for everything, which is for apps that
            change nothing, or entries like those of `url_state`.
        link_store: Where links too long for a URL are kept: `True` for SQLite beside the app (or
            what `DASH_WEFT_LINK_STORE` names), the path of a SQLite file, a `redis://` URL, or
            `False` for none.
        link_store_name: Names this app in a store that it shares, in the place of its module and
            host name. By default what `DASH_WEFT_LINK_STORE_NAME` says.
        link_store_quota: The most bytes that the link store may hold.
        notices: Whether people are told of a server that is down or a link that is damaged.
        fast: Saves round trips and bytes, in ways that an app could notice. `True` is all of
            `"upload"`, `"download"`, `"batch"`, `"ahead"`, `"unseen"`, `"libraries"` and `"plotly"`.
        fast_exclude: Callbacks that `fast` leaves alone: their functions, or entries like those of
            `url_state` that name one of their Outputs.
        fast_cache: Where large values are kept for all workers: a folder or a `redis://` URL. By
            default what `DASH_WEFT_FAST_CACHE` names, or a private folder for temporary files.
        fast_cache_quota: The most bytes that this cache may hold.
        compress: By default the files of installed packages are compressed, and with `fast` also
            the page, the replies and `assets/`. `True` compresses all of these, and `False` none.
        embed_origins: Other origins whose pages may embed the app, with cookies and WebSockets,
            such as `"https://wiki.example.com"`.
    """

    def __init__(
        self,
        url_state: bool | Iterable[Any] = False,
        *,
        exclude: Iterable[Any] = (),
        history: HistoryMode = "replace",
        open_tab_only: bool = False,
        replay: bool | Iterable[Any] = False,
        link_store: bool | str | os.PathLike[str] = True,
        link_store_name: str | None = None,
        link_store_quota: int = DEFAULT_QUOTA,
        notices: bool = True,
        fast: bool | Iterable[str] = False,
        fast_exclude: Iterable[Any] = (),
        fast_cache: str | os.PathLike[str] | None = None,
        fast_cache_quota: int = _fast.DEFAULT_CACHE_QUOTA,
        compress: bool | None = None,
        embed_origins: Iterable[str] = (),
    ) -> None:
        tracked = url_state if isinstance(url_state, bool) else _selectors("url_state", url_state)
        self._url_state = {
            "track": tracked,
            "exclude": _selectors("exclude", exclude),
            "history": check_history(history),
            "openTabOnly": open_tab_only,
            "replay": replay if isinstance(replay, bool) else _selectors("replay", replay),
        }
        self._link_store = link_store
        self._link_store_name = link_store_name
        self._quota = link_store_quota
        self._notices = notices
        self._embed_origins = origins.parse(embed_origins)
        self._fast = _fast.parse(fast, fast_exclude, fast_cache, fast_cache_quota, compress)

    def plug(self, app: dash.Dash) -> None:
        """Puts `app`, and no other, on Weft. Plugging another Weft later replaces the options."""
        if is_turned_off():
            return
        if int(dash.__version__.split(".")[0]) < 3:
            raise RuntimeError(
                f"Weft needs Dash 3.0 or later, and this is Dash {dash.__version__}. "
                'Upgrade with `pip install "dash>=3"`, or set DASH_WEFT=0 to run without Weft.'
            )
        is_first = _state.plugged(app) is None
        state = _state.State(
            url_state=self._url_state,
            store=self._open_store(app),
            notices=self._notices,
            embed_origins=self._embed_origins,
            fast=self._fast,
            calls=open_service(app, self._fast),
        )
        _state.attach(app, state)
        if is_first:
            _add_hooks(app)
        _dash_private.when_routed(app, lambda: _wrap_server_for_options(app))

    def _open_store(self, app: dash.Dash) -> LinkStore | None:
        where: Literal[False] | str | os.PathLike[str] | None
        where = (
            os.environ.get("DASH_WEFT_LINK_STORE") if self._link_store is True else self._link_store
        )
        return (
            None if where is False else open_store(app, where, self._quota, self._link_store_name)
        )


def _add_hooks(app: Any) -> None:
    """Each looks up the app's state as it runs, so they are added once."""

    def before_callback(context: Any, body: dict[str, Any]) -> None:
        check_signature(app, body)
        _request.note_callback(app, context, body)

    _bundle.serve(app)
    _dash_private.add_to_config(app, "weft", lambda: page_config(app))
    _dash_private.before_each_callback(app, before_callback)
    _dash_private.when_routed(app, lambda: compress_replies(app))
    _dash_private.when_routed(app, lambda: embed_routes.add_script(app))
    routes.register(app)
    start_early(app)


def _wrap_server_for_options(app: Any) -> None:
    """A server is wrapped only for an option that needs it."""
    if _state.state_of(app).calls:
        take_batches(app)
    embed_routes.allow_origins(app)


def is_turned_off() -> bool:
    return os.environ.get("DASH_WEFT", "").strip().lower() in {"0", "false", "off", "no"}


def _selectors(name: str, entries: Iterable[Any]) -> list[Any]:
    if isinstance(entries, str | dict) or not isinstance(entries, Iterable):
        raise TypeError(f"{name} takes a list, such as [{entries!r}], not {entries!r}.")
    return [selector_of(entry) for entry in entries]


def plug_every_app(weft: Weft) -> None:
    """Plugs `weft` into each app made from now on that brings no Weft of its own."""
    construct = dash.Dash.__init__

    @functools.wraps(construct)
    def construct_and_plug(app: dash.Dash, *args: Any, **kwargs: Any) -> None:
        construct(app, *args, **kwargs)
        if _state.plugged(app) is None:
            weft.plug(app)

    dash.Dash.__init__ = construct_and_plug  # type: ignore[method-assign,assignment]
