"""The scripts that an app itself puts on its page, which run before the renderer starts."""

import contextlib
import functools
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import dash

_SCRIPT = re.compile(r"<script\b([^>]*)>(.*?)</script", re.DOTALL | re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """What matters here of a script's text."""

    words: frozenset[str]
    #: It replaces `fetch`, as apps do to add a header.
    changes_requests: bool
    #: It sets a cookie or the address, which a layout function may read.
    changes_visitor: bool


@dataclass(frozen=True)
class OwnScripts:
    sources: list[Source]
    #: The addresses and file names of all of them.
    names: list[str]
    #: Some cannot be read from here.
    has_unknown: bool


def own_scripts(app: Any) -> OwnScripts:
    resources = [*app.scripts._resources._resources, *app._hooks.hooks._js_dist]
    files = [resource["filepath"] for resource in resources if "filepath" in resource]
    in_index = _SCRIPT.findall(app.index_string)
    outside = [
        *map(str, app.config.external_scripts),
        *(str(resource) for resource in resources if "filepath" not in resource),
        *(attributes for attributes, _ in in_index if "src" in attributes),
    ]
    sources = [_read(text) for _, text in in_index]
    for file in files:
        with contextlib.suppress(OSError):
            sources.append(_read_file(file, os.stat(file).st_mtime_ns))
    writes_index = type(app).interpolate_index is not dash.Dash.interpolate_index or (
        "interpolate_index" in vars(app) or app._hooks.get_hooks("index")
    )
    names = [*outside, *map(os.path.basename, files)]
    return OwnScripts(sources, names, bool(outside or writes_index))


@functools.lru_cache(maxsize=256)
def _read_file(path: str, _modified: int) -> Source:
    return _read(Path(path).read_text("utf-8", "replace"))


def _read(text: str) -> Source:
    return Source(
        frozenset(re.findall(r"[\w$]+", text)),
        bool(re.search(r"""\bfetch['"\]]*\s*=(?!=)""", text)),
        bool(re.search(r"\.cookie\s*=(?!=)|\b(cookieStore|replaceState|pushState)\b", text)),
    )
