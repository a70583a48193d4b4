"""The way of an event from a background job to the page whose call started it.

Dash keeps a job's `set_props` under its cache key, which every call with the same arguments may
share. So the page names each call with a secret in the query of its requests, and the job's events
wait in the manager's own store under that name.
"""

import inspect
import itertools
import json
import re
import threading
from typing import Any

import dash
import flask
from plotly.utils import PlotlyJSONEncoder

from .._dash_private import context_value, is_job_props
from .dependencies import BUS

CALL = re.compile(r"[?&]weftCall=([0-9a-f]{32})(?:&weftHeard=(\d{1,9}))?")
TAG_LENGTH = 12
# For those that nobody comes for. Celery's results have a limit of their own.
KEPT_SECONDS = 24 * 60 * 60

_watching = threading.Lock()


def tag() -> str:
    """Begins the id of each event of the call in hand. The page hears no event without it."""
    return _call()[0][:TAG_LENGTH]


def post(event_id: str, event: list[Any]) -> bool:
    """Takes care of a job's event. False if it is to go by `set_props`."""
    if not _is_job() or job_needs_set_props():
        return False
    call, _ = _call()
    # A call with no name is from a page that is not on Weft, where nothing listens.
    if not call:
        return True
    text = json.dumps({event_id: event}, cls=PlotlyJSONEncoder)
    position = next(_context().setdefault("weft_positions", itertools.count()))
    _store_of_job().set(_key(call, position), text, **_context()["weft_mailbox"])
    return True


def job_needs_set_props() -> bool:
    """Whether this is a job whose manager is of a kind that has no mailbox."""
    return _is_job() and bool(tag()) and _store_of_job() is None


def _store_of_job() -> Any:
    """A job is not given its manager, but its `set_props` holds the manager's store."""
    set_props = _context()["updated_props"].on_change
    if "weft_mailbox" not in _context() or not inspect.isfunction(set_props):
        return None
    return inspect.getclosurevars(set_props).nonlocals.get("cache")


def watch_managers() -> None:
    # Dash 2 has no such module, and must get as far as the message that says so.
    from dash.background_callback.managers import BaseBackgroundCallbackManager

    with _watching:
        for manager in BaseBackgroundCallbackManager.managers:
            if not hasattr(manager, "_weft_watched"):
                manager._weft_watched = True
                _watch(manager)


def _watch(manager: Any) -> None:
    is_celery = isinstance(manager, dash.CeleryManager)
    has_mailbox = is_celery or isinstance(manager, dash.DiskcacheManager)
    start, get_result = manager.call_job_fn, manager.get_result
    get_props = manager.get_updated_props

    def store() -> Any:
        # Celery has a backend for each thread.
        return manager.handle.backend if is_celery else manager.handle

    def call_job_fn(key: str, job_fn: Any, args: Any, context: Any) -> Any:
        # On Dash 3.0 these are not in the context yet.
        if flask.has_request_context() and "weft" in flask.g:
            context["weft"] = flask.g.weft
        if has_mailbox and tag():
            # The options that the job is to write with.
            context["weft_mailbox"] = {} if is_celery else {"expire": KEPT_SECONDS}
        return start(key, job_fn, args, context)

    def get_result_once(key: str, job: Any) -> Any:
        """Dash does not reuse the result of a Celery job that has set props. Events count as that."""
        result = get_result(key, job)
        call, heard = _call()
        if call and result is not manager.UNDEFINED and (heard or store().get(_key(call, 0))):
            manager.clear_cache_entry(key)
        return result

    def get_updated_props(key: str) -> dict[str, Any]:
        props = dict(get_props(key))
        call, heard = _call()
        shared = props.pop(BUS, {})
        events = {name: shared[name] for name in shared if call and name.startswith(tag())}
        if call and has_mailbox:
            events.update(_collect(store(), call, heard))
        if events or props:
            # These replace what `on_error` has just emitted.
            events.update(_context().get("updated_props", {}).get(BUS, {}))
        return {**props, BUS: events} if events else props

    manager.call_job_fn, manager.get_updated_props = call_job_fn, get_updated_props
    if is_celery:
        manager.get_result = get_result_once


def _collect(store: Any, call: str, position: int) -> dict[str, Any]:
    events = {}
    while (text := store.get(_key(call, position))) is not None:
        events.update(json.loads(text))
        store.delete(_key(call, position))
        position += 1
    return events


def _key(call: str, position: int) -> str:
    return f"weft-event-{call}-{position}"


def _call() -> tuple[str, int]:
    """The name of the call in hand, and how many of its events the page has had."""
    found = CALL.search(_context().get("path", ""))
    return (found[1], int(found[2] or 0)) if found else ("", 0)


def _is_job() -> bool:
    return is_job_props(_context().get("updated_props"))


def _context() -> Any:
    return context_value.get(None) or {}
