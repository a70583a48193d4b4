"""`fast`'s "libraries": which component libraries a page can start without.

A script can do anything as it runs: add styles, extend the globals of another library, or hand
itself to an AMD loader. So a library waits only if it is known to do none of that, and only on a
page on which every other script is known too.
"""

import html
import re
import sys
from collections.abc import Iterable, Set

#: By package, the major versions whose script only defines the library's components. The browser
#: tests run each installed one on an empty page to check that.
CAN_WAIT = {
    "dash_ag_grid": {"35"},
    "dash_bootstrap_components": {"2"},
}
#: These add styles or globals as they run, so they stay. They do not use those above.
STAYS = {
    "dash_cytoscape": {"1"},
    "dash_daq": {"0"},
    "dash_leaflet": {"1"},
    "dash_mantine_components": {"2", "3"},
}

_TAG = re.compile(r'<script src="[^"]*?_dash-component-suites/(\w+)/[^"]+"></script>')


def are_all_known(packages: Iterable[str]) -> bool:
    """The script of any other package, or version, may do anything."""
    known = {**CAN_WAIT, **STAYS}
    return all(_major_version(package) in known.get(package, ()) for package in packages)


def _major_version(package: str) -> str:
    return str(getattr(sys.modules.get(package), "__version__", "")).partition(".")[0]


def defer_libraries(scripts: str, needed: Set[str], loader: str) -> str:
    """Puts each library that can wait, and whose namespace is not `needed`, in a `<template>`, where
    its tags do nothing. `loader` follows them."""
    tags: dict[str, list[str]] = {}
    for tag in _TAG.finditer(scripts):
        if tag[1] in CAN_WAIT and tag[1] not in needed:
            tags.setdefault(tag[1], []).append(tag[0])
    if not tags:
        return scripts
    templates = [
        f'<template data-weft-library="{html.escape(package)}">{"".join(own)}</template>'
        for package, own in tags.items()
    ]
    first, *others = (tag for own in tags.values() for tag in own)
    for other in others:
        scripts = scripts.replace(other, "")
    return scripts.replace(first, "\n".join([*templates, loader]), 1)
