"""Notes whether a call has read the page's link. The link may change between a guess and the real
call, which are the same call all the same if the callback never looked at it."""

from contextvars import ContextVar
from dataclasses import dataclass


@dataclass
class LinkUse:
    was_read: bool = False


_current: ContextVar[LinkUse | None] = ContextVar("weft_link_use", default=None)


def watch() -> LinkUse:
    """For all that runs in this context from now on."""
    use = LinkUse()
    _current.set(use)
    return use


def note_read() -> None:
    if use := _current.get():
        use.was_read = True
