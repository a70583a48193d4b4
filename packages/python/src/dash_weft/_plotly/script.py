"""The installed plotly.js as one script, with only some of its trace types."""

import pkgutil
from collections.abc import Iterable

from .bundle import UnexpectedFileError, read_bundle
from .cut import CORE, cut


def installed_source() -> bytes:
    return pkgutil.get_data("plotly", "package_data/plotly.min.js") or b""


def plotly_script(trace_types: Iterable[str]) -> bytes:
    """Gives the whole file if it cannot be cut. It takes a few seconds and about 300 MB.

    plotly.js draws a trace of any other type as a scatter, and says nothing. So get the types from
    `traces.trace_types`, for every figure that the script may be given.
    """
    source = installed_source()
    try:
        parts = cut(read_bundle(source))
    except UnexpectedFileError:
        return source
    names = {name for kind in trace_types for name in parts.files.get(kind, ())}
    return b"".join(parts.scripts[name] for name in (CORE, *sorted(names)))
