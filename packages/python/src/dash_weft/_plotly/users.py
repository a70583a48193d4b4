"""Finds a script that may use plotly.js itself, and so may count on all of it being there."""

import functools
import re
from pathlib import Path

from .._delivery.page_scripts import PageScripts

_GLOBAL = re.compile(rb"\b(Plotly(Config|Locales|GeoAssets)?|_dashPlotlyJSURL)\b")
#: A larger script is not parsed, so a mention in its comments counts too.
_MAX_PARSED_BYTES = 200_000


def other_user(scripts: PageScripts) -> str | None:
    """Names the first such script."""
    if scripts.unreadable:
        return f"{scripts.unreadable[0]}, which Weft cannot read,"
    if any(_uses_plotly(text.encode(errors="replace")) for text in scripts.texts):
        return "a clientside callback, or a script in the index string,"
    for file in [*scripts.assets, *scripts.of_packages]:
        try:
            if _file_uses_plotly(file, file.stat().st_mtime):
                return str(file)
        except FileNotFoundError:
            # Libraries list scripts that they do not ship, such as those for development.
            continue
        except OSError:
            return f"{file}, which Weft cannot read,"
    return None


@functools.lru_cache(maxsize=1024)
def _file_uses_plotly(file: Path, _changed_at: float) -> bool:
    return _uses_plotly(file.read_bytes())


def _uses_plotly(source: bytes) -> bool:
    if b"Plotly" not in source:
        return False
    places = [found.span() for found in _GLOBAL.finditer(source)]
    if not places or len(source) > _MAX_PARSED_BYTES:
        return bool(places)
    from .syntax import parse

    root = parse(source)
    nodes = [root.descendant_for_byte_range(*place) for place in places]
    return root.has_error or any(not node or node.type != "comment" for node in nodes)
