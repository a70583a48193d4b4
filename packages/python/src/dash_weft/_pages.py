"""Dash Pages passes each key of the query to `layout(**query)`, so `def layout():` fails on a link.

The page cannot hold the tracked keys back when it opens, as it learns them from that very layout.
"""

import contextlib
import functools
import inspect
import re
from collections.abc import Callable
from typing import Any

import dash

from ._links.codec import key_for
from ._links.steps import is_step_key

Layout = Callable[..., Any]
UNEXPECTED = re.compile(r"got an unexpected keyword argument '(.*?)'(?:\. Did you mean .*)?$", re.S)
# A query with more keys than this that a function refuses costs no more calls than this.
MAX_TRIES = 50


def tolerate_queries(app: Any, url_state: dict[str, Any]) -> None:
    """Has each page's layout function ignore the keys that it does not take."""
    for page in dash.page_registry.values():
        layout = page.get("layout")
        if callable(layout) and not hasattr(layout, "_weft_named_keys"):
            page["layout"] = _tolerant(
                layout, functools.partial(_tracked_keys, app, page, url_state)
            )


def keys_of_pages(app: Any) -> list[str]:
    """The keys of the query that a page's layout function takes by name. They stay the app's own."""
    keys: set[str] = set()
    for page in dash.page_registry.values() if app.use_pages else ():
        if callable(layout := page.get("layout")):
            keys |= _named_keys(layout) - _given_beside_query(app, page)
    return sorted(keys)


def _tolerant(layout: Layout, tracked_keys: Callable[[], set[str]]) -> Layout:
    """A decorator may want keys that the function inside it refuses, and only a call can tell which."""
    kinds = {p.kind for p in _parameters(layout)}
    takes_all = inspect.Parameter.VAR_KEYWORD in kinds
    is_decorated = takes_all and len(_functions_in(layout)) > 1
    named = _named_keys(layout)

    def offered(query: dict[str, Any]) -> dict[str, Any]:
        unnamed = query.keys() - named
        if takes_all:
            unnamed &= tracked_keys() if unnamed and is_decorated else set()
        left_out = unnamed | {key for key in query.keys() - named if is_step_key(key)}
        return {key: value for key, value in query.items() if key not in left_out}

    def without_refused(query: dict[str, Any], error: TypeError, tries: int) -> dict[str, Any]:
        found = UNEXPECTED.search(str(error))
        if not found or found[1] not in query or not takes_all:
            raise error
        refused = {found[1]} | (query.keys() - named if tries >= MAX_TRIES else set())
        return {key: value for key, value in query.items() if key not in refused}

    @functools.wraps(layout)
    def call(*args: Any, **query: Any) -> Any:
        query, tries = offered(query), 0
        while True:
            try:
                return layout(*args, **query)
            except TypeError as error:
                query = without_refused(query, error, tries := tries + 1)

    @functools.wraps(layout)
    async def call_async(*args: Any, **query: Any) -> Any:
        query, tries = offered(query), 0
        while True:
            try:
                return await layout(*args, **query)
            except TypeError as error:
                query = without_refused(query, error, tries := tries + 1)

    wrapper: Any = call_async if inspect.iscoroutinefunction(layout) else call
    wrapper._weft_named_keys = named
    return wrapper  # type: ignore[no-any-return]


def _named_keys(layout: Layout) -> set[str]:
    """The parameters of a layout function, and of those that it passes all its keys on to."""
    if (known := getattr(layout, "_weft_named_keys", None)) is not None:
        return set(known)
    takes_all = any(p.kind is p.VAR_KEYWORD for p in _parameters(layout))
    return {
        p.name
        for function in (_functions_in(layout) if takes_all else [layout])
        for p in _parameters(function)
        if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)
    }


def _given_beside_query(app: Any, page: dict[str, Any]) -> set[str]:
    return {*re.findall("<(.*?)>", page.get("path_template") or ""), *app.routing_callback_inputs}


def _functions_in(layout: Layout) -> list[Layout]:
    """It and what it wraps. A decorator with no `functools.wraps` has that in its closure."""
    found = [layout]
    for function in found:
        held = [getattr(function, "__wrapped__", None)]
        for cell in getattr(function, "__closure__", None) or ():
            with contextlib.suppress(ValueError):
                held.append(cell.cell_contents)
        found += [f for f in held if inspect.isroutine(f) and f not in found]
    return found


def _parameters(function: Layout) -> list[inspect.Parameter]:
    try:
        return list(inspect.signature(function, follow_wrapped=False).parameters.values())
    except ValueError:
        # A wrapper written in C, such as `functools.cache`, passes on all that it gets.
        return [inspect.Parameter("query", inspect.Parameter.VAR_KEYWORD)]


def _tracked_keys(app: Any, page: dict[str, Any], url_state: dict[str, Any]) -> set[str]:
    """Those that are known before the page is drawn: of the props that callbacks read, or by name."""
    read = {
        (dependency["id"], dependency["property"])
        for callback in app.callback_map.values()
        for dependency in [*callback["inputs"], *callback["state"]]
    }

    def keys_of(entries: list[Any]) -> set[str]:
        ids = {entry for entry in entries if isinstance(entry, str)}
        pairs = [entry for entry in entries if isinstance(entry, list)]
        pairs += [[name, prop] for name, prop in read if name in ids]
        return {name.removesuffix(".value") for name in ids} | {key_for(*pair) for pair in pairs}

    track = url_state["track"]
    keys = {key_for(*pair) for pair in read} if track is True else keys_of(track or [])
    return keys - keys_of(url_state["exclude"]) - _given_beside_query(app, page)
