"""The script through which a browser's tabs share one connection for streams. A SharedWorker must
come from the page's own origin, so the app names its own copy, wherever the bundle came from."""

import functools
from pathlib import Path


@functools.cache
def route() -> str | None:
    """Below the app's prefix."""
    files = (Path(__file__).parent / "static").glob("weft-stream-worker.*.js")
    return next((f"_dash-component-suites/dash_weft/static/{file.name}" for file in files), None)
