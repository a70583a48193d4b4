"""What the page is told: `weft` in Dash's config."""

from typing import Any

from . import _fast, _request, _stream_worker
from ._delivery.adapters import request_passes_bytes
from ._delivery.compression import note_page
from ._delivery.index import plotly_route
from ._links.api import needs_whole_values
from ._pages import keys_of_pages
from ._state import state_of
from ._track import has_marks


def page_config(app: Any) -> dict[str, Any]:
    """Dash asks for it just when it writes its page."""
    note_page(app)
    state = state_of(app)
    may_batch = request_passes_bytes()
    return {
        "urlState": {
            **state.url_state,
            "hasMarks": has_marks(),
            "appKeys": keys_of_pages(app),
            "needsWholeValues": needs_whole_values(),
        },
        "notices": state.notices,
        "linkStore": state.store is not None,
        "signedIn": _request.header("Authorization") is not None,
        "streamWorker": _stream_worker.route(),
        "plotly": plotly_route(app),
        "fast": [n for n in state.fast.features if may_batch or n not in _fast.BATCH_FEATURES],
        "fastExclude": _fast.excluded_callbacks(app),
        "fastQuick": state.calls.timings.quick_kinds() if state.calls else [],
    }
