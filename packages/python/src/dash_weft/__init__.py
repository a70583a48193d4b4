"""A faster renderer for Plotly Dash, with a link for every view."""

from ._buttons import CopyLink, SaveView
from ._links.api import link, link_state
from ._plugin import Weft
from ._track import track

__version__ = "0.1.0"

__all__ = ["CopyLink", "SaveView", "Weft", "link", "link_state", "track"]
