"""A faster renderer for Plotly Dash, with a link for every view."""

from ._buttons import CopyLink, SaveView
from ._control.context import Cause, cause, emit
from ._control.dependencies import Event, Part, Previous, Submit, Trigger
from ._control.register import callback, clientside_callback
from ._links.api import link, link_state
from ._plugin import Weft
from ._track import track

# The one source of the version. `pnpm format` copies it into each package.json.
__version__ = "0.2.0"

__all__ = [
    "Cause",
    "CopyLink",
    "Event",
    "Part",
    "Previous",
    "SaveView",
    "Submit",
    "Trigger",
    "Weft",
    "callback",
    "cause",
    "clientside_callback",
    "emit",
    "link",
    "link_state",
    "track",
]
