"""Dash Pages passes each key of the query to `layout(**query)`, so `def layout():` fails on a link."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import dash


def tolerate_queries() -> None:
    """Has each page's layout function ignore the keys that it does not take."""
    for page in dash.page_registry.values():
        layout = page.get("layout")
        if callable(layout) and not getattr(layout, "_weft_tolerant", False):
            page["layout"] = _tolerant(layout)


def _tolerant(layout: Callable[..., Any]) -> Callable[..., Any]:
    parameters = inspect.signature(layout).parameters
    takes_all = any(p.kind is p.VAR_KEYWORD for p in parameters.values())

    @functools.wraps(layout)
    def call(*args: Any, **query: Any) -> Any:
        return layout(*args, **{k: v for k, v in query.items() if takes_all or k in parameters})

    @functools.wraps(layout)
    async def call_async(*args: Any, **query: Any) -> Any:
        return await call(*args, **query)

    wrapper: Any = call_async if inspect.iscoroutinefunction(layout) else call
    wrapper._weft_tolerant = True
    return wrapper  # type: ignore[no-any-return]
