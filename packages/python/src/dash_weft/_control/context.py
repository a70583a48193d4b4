"""What a running callback can ask and say."""

import uuid
from dataclasses import dataclass
from typing import Any, Literal

import dash

from .. import _request
from .._dash_private import context_value
from . import mailbox
from .dependencies import BUS, check_event_name


@dataclass(frozen=True)
class Cause:
    """Why a callback is running."""

    kind: Literal["load", "insert", "remove", "user", "callback", "history", "event"]
    #: The props that changed, as `(id, prop)`.
    changed: list[tuple[Any, str]]


def cause() -> Cause:
    """Why this call was made. It works inside a `dash_weft.callback`."""
    sent = _request.field("cause")
    if not isinstance(sent, dict):
        raise RuntimeError("cause() works only inside a dash_weft.callback, with Weft turned on.")
    return Cause(sent["kind"], [(change["id"], change["prop"]) for change in sent["changed"]])


def emit(name: str, data: Any = None) -> None:
    """Sends an event to the callbacks on this page that have `Event(name)`. Call it in a callback."""
    context = context_value.get(None)
    if not context:
        raise RuntimeError(
            "emit() works only inside a callback, because the event goes to its page."
        )
    event = [check_event_name(name), data]
    event_id = mailbox.tag() + uuid.uuid4().hex
    if not mailbox.post(event_id, event):
        dash.set_props(BUS, {event_id: event})
    context["weft_emitted"] = True


def has_emitted() -> bool:
    return bool((context_value.get(None) or {}).get("weft_emitted"))


def emit_again() -> None:
    """A poll that comes just as a job sets props can lose them. Dash adds those that it has set before."""
    if has_emitted() and mailbox.job_needs_set_props():
        dash.set_props(BUS, {})
