"""All that the plugin keeps for an app."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

if TYPE_CHECKING:
    from ._calls.service import Service
    from ._fast import FastOptions
    from ._links.store import LinkStore

#: The plugged apps of this process, oldest first.
_apps: WeakKeyDictionary[Any, None] = WeakKeyDictionary()


@dataclass(frozen=True)
class State:
    """Plugging another Weft replaces it, so hooks look it up each time."""

    #: The options of URL state, as the page gets them.
    url_state: dict[str, Any]
    store: "LinkStore | None"
    notices: bool
    embed_origins: frozenset[str]
    fast: "FastOptions"
    #: Serves batches of calls, if a feature of `fast` sends them.
    calls: "Service | None"


def attach(app: Any, state: State) -> None:
    app._weft = state
    _apps[app] = None


def plugged(app: Any) -> State | None:
    """For an app that may not be on Weft."""
    return getattr(app, "_weft", None)


def state_of(app: Any) -> State:
    state: State = app._weft
    return state


def plugged_apps() -> list[Any]:
    """A copy, as another thread may be making an app."""
    return [app for reference in _apps.keyrefs() if (app := reference()) is not None]
