"""The options that save time on the network: `fast` and what goes with it, and `compress`."""

import inspect
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from dash.dependencies import DashDependency

from ._state import state_of
from ._track import selector_of

#: The features that send calls as batches. core/src/transport/features.ts has the same table.
BATCH_FEATURES = ("upload", "download", "batch", "ahead")
FEATURES = (*BATCH_FEATURES, "unseen", "libraries", "plotly")
DEFAULT_CACHE_QUOTA = 512 * 2**20
WILDCARDS = (["ALL"], ["MATCH"], ["ALLSMALLER"])


@dataclass(frozen=True)
class FastOptions:
    features: tuple[str, ...]
    #: Functions, and selectors of Outputs.
    excluded: tuple[Any, ...]
    cache: str | os.PathLike[str] | None
    cache_quota: int
    #: Whether the files of installed packages are compressed.
    compress_files: bool
    #: Whether what the app itself makes is: its page, its replies and its `assets/`.
    compress_replies: bool


def parse(
    fast: bool | Iterable[str] = False,
    exclude: Iterable[Any] = (),
    cache: str | os.PathLike[str] | None = None,
    cache_quota: int = DEFAULT_CACHE_QUOTA,
    compress: bool | None = None,
) -> FastOptions:
    if isinstance(exclude, str | dict) or not isinstance(exclude, Iterable):
        raise TypeError(f"fast_exclude takes a list, such as [{exclude!r}], not {exclude!r}.")
    if not isinstance(cache, str | os.PathLike | None):
        raise TypeError(f"fast_cache takes a folder or a redis:// URL, not {cache!r}.")
    if isinstance(cache_quota, bool) or not isinstance(cache_quota, int) or cache_quota < 2**20:
        raise ValueError(
            f"fast_cache_quota takes a number of bytes, at least 2**20, not {cache_quota!r}."
        )
    excluded = tuple(entry if callable(entry) else selector_of(entry) for entry in exclude)
    features = _features(fast)
    files, replies = (True, bool(features)) if compress is None else (bool(compress),) * 2
    return FastOptions(features, excluded, cache, cache_quota, files, replies)


def _features(fast: Any) -> tuple[str, ...]:
    if isinstance(fast, bool):
        return FEATURES if fast else ()
    if isinstance(fast, str | dict) or not isinstance(fast, Iterable):
        raise TypeError(f'fast takes True, or a list such as ["upload", "batch"], not {fast!r}.')
    names = list(fast)
    for name in names:
        if name not in FEATURES:
            raise ValueError(f"fast has no feature {name!r}. It has: {', '.join(FEATURES)}.")
    return tuple(name for name in FEATURES if name in names)


def options_of(app: Any) -> FastOptions:
    return state_of(app).fast


def excluded_callbacks(app: Any) -> list[str]:
    """The callbacks that are left out, each by its `output` in `_dash-dependencies`."""
    entries = options_of(app).excluded
    return [
        name
        for name, callback in (list(app.callback_map.items()) if entries else [])
        if any(_names(entry, callback) for entry in entries)
    ]


def _names(entry: Any, callback: dict[str, Any]) -> bool:
    if callable(entry):
        function = callback.get("callback")
        return function is not None and inspect.unwrap(function) is inspect.unwrap(entry)
    outputs = callback.get("output") or []
    return any(
        _selects(entry, *selector_of(output))
        for output in ([outputs] if isinstance(outputs, DashDependency) else outputs)
    )


def _selects(selector: Any, component_id: Any, prop: str) -> bool:
    if isinstance(selector, list):
        return selector[1] == prop and _selects(selector[0], component_id, prop)
    if isinstance(selector, str):
        return isinstance(component_id, str) and selector in (
            component_id,
            f"{component_id}.{prop}",
        )
    return (
        isinstance(component_id, dict)
        and selector.keys() == component_id.keys()
        and all(
            value == component_id[name] or value in WILDCARDS or component_id[name] in WILDCARDS
            for name, value in selector.items()
        )
    )
