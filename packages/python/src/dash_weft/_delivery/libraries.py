"""`fast`'s "libraries": which component libraries a page can start without."""

import functools
import html
import pkgutil
import re
from dataclasses import dataclass

from dash.development.base_component import ComponentRegistry
from dash.fingerprint import check_fingerprint

from .expected import Kind
from .own_scripts import OwnScripts

_TAG = re.compile(r'<script [^>]*?_dash-component-suites/(\w+)/([^"?]+)[^>]*></script>')
_GLOBAL = re.compile(r"""\b(?:window|self|globalThis)(?:\.|\[["'])([A-Za-z$][\w$]*)(?:["']\])?""")
_ASSIGNED = re.compile(rf"{_GLOBAL.pattern}\s*=(?!=)")
#: Libraries write to these, but the page has them anyway.
_SHARED = re.compile(
    r"on[a-z]+|location|name|dash_clientside|dash_component_api|React|ReactDOM|PropTypes|"
    r"regeneratorRuntime|HTMLElement|customElements|process|global|Promise|webpack.*"
)


@dataclass
class Library:
    namespaces: set[str]
    #: The globals that its scripts make, and those of others that they read.
    makes: set[str]
    reads: set[str]
    tags: list[str]


def defer_libraries(scripts: str, expected: set[Kind], own: OwnScripts, loader: str) -> str:
    """Puts each library that can wait in a `<template>`, where its tags are inert, and `loader` after them."""
    libraries = _libraries_in(scripts)
    shown = {namespace for namespace, _ in expected}
    read = {name for library in libraries for name in library.reads - library.makes}
    templates: list[str] = []
    for library in libraries:
        is_named = any(library.makes & source.words for source in own.sources)
        if is_named or library.namespaces & shown or library.makes & read:
            continue
        scripts = scripts.replace(library.tags[0], "" if templates else "\0", 1)
        for tag in library.tags:
            scripts = scripts.replace(tag, "")
        names = html.escape(" ".join(sorted(library.namespaces)))
        made = html.escape(" ".join(sorted(library.makes)))
        attributes = f'data-weft-library="{names}" data-globals="{made}"'
        templates.append(f"<template {attributes}>{''.join(library.tags)}</template>")
    return scripts.replace("\0", "\n".join([*templates, loader]))


def _libraries_in(scripts: str) -> list[Library]:
    """Those of other packages than Dash, all of whose scripts come from this server."""
    by_package: dict[str, Library] = {}
    for tag in _TAG.finditer(scripts):
        package, path = tag.groups()
        known = ComponentRegistry.namespace_to_package.items()
        namespaces = {namespace for namespace, owner in known if owner == package}
        if package in ("dash", "dash_weft") or not namespaces or _has_outside_script(package):
            continue
        library = by_package.setdefault(package, Library(namespaces, set(namespaces), set(), []))
        makes, reads = _globals_of(package, path)
        library.makes |= makes
        library.reads |= reads
        library.tags.append(tag[0])
    return list(by_package.values())


def _has_outside_script(package: str) -> bool:
    """Or a module, which could not be run at once when its global is read."""
    return any(
        resource.get("external_only")
        or not {"relative_package_path", "dev_package_path"} & resource.keys()
        or resource.get("attributes", {}).get("type") == "module"
        for resource in ComponentRegistry.get_resources("_js_dist", [package])
    )


@functools.lru_cache(maxsize=256)
def _globals_of(package: str, fingerprinted: str) -> tuple[set[str], set[str]]:
    data = pkgutil.get_data(package, check_fingerprint(fingerprinted)[0]) or b""
    text = data.decode("utf-8", "replace")
    makes = {name for name in _ASSIGNED.findall(text) if not _SHARED.fullmatch(name)}
    return makes, set(_GLOBAL.findall(text))
