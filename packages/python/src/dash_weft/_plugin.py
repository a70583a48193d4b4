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
    """Runs a Dash app on Weft: `Dash(plugins=[Weft(fast=True, url_state=True)])`.

    The environment variable `DASH_WEFT=0` turns it off.

    Args:
        url_state: The controls that are saved in the URL. `True` is all of them. A list can hold
            ids, `"id.prop"`, dict ids, patterns and `(id, prop)` pairs. With `False`, only the
            controls that you mark with `track` are saved.
        exclude: The controls that are never saved in the URL. It is a list, as in `url_state`.
        history: With `"push"`, the Back button undoes each change of a control.
        open_tab_only: Leaves the controls in closed tabs out of the URL.
        replay: The buttons that a link may click when it is opened. It is a list, as in
            `url_state`. `True` allows all buttons, so use it only if none of them changes data.
        link_store: Where a view is saved if it is too large for a URL: the path of a SQLite file,
            a `redis://` URL, or `False` for nowhere. `True` is `DASH_WEFT_LINK_STORE`, or else a
            file beside the app.
        link_store_name: The app's name in a link store that several apps share. The default is
            `DASH_WEFT_LINK_STORE_NAME`, or else the names of the module and the host.
        link_store_quota: The size limit of the link store, in bytes.
        notices: Whether the user sees a message when the server is down or a link is damaged.
        fast: Saves bytes and round trips. A quick callback may then run one extra time. `True` is
            all features. A list chooses from `"upload"`, `"download"`, `"batch"`, `"ahead"`,
            `"unseen"`, `"libraries"` and `"plotly"`.
        fast_exclude: The callbacks that `fast` leaves alone. Name each by its function, or by one
            of its Outputs, as in `"report.children"`.
        fast_cache: Where `fast` keeps large values: a folder or a `redis://` URL. The default is
            `DASH_WEFT_FAST_CACHE`, or else a private temporary folder.
        fast_cache_quota: The size limit of that cache, in bytes.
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
