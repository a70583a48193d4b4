"""Fits an app's function to the arguments that Dash passes."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import dash
from dash.exceptions import PreventUpdate

from .context import emit_again, has_emitted


def wrap(
    function: Callable[..., Any], silent: set[int | str], count: int, has_outputs: bool
) -> Any:
    """Leaves out the `silent` arguments, by name or by position among the last `count`."""

    def call(*args: Any, **kwargs: Any) -> Any:
        # A background callback may have `set_progress` before them.
        first = len(args) - count
        kept = [value for i, value in enumerate(args) if i - first not in silent]
        return function(*kept, **{k: v for k, v in kwargs.items() if k not in silent})

    def prevented() -> Any:
        """Dash sends nothing at all for PreventUpdate, which would lose the events."""
        if not has_emitted():
            raise PreventUpdate
        return dash.no_update if has_outputs else None

    def plain(*args: Any, **kwargs: Any) -> Any:
        try:
            return call(*args, **kwargs)
        except PreventUpdate:
            return prevented()
        finally:
            emit_again()

    async def coroutine(*args: Any, **kwargs: Any) -> Any:
        try:
            return await call(*args, **kwargs)
        except PreventUpdate:
            return prevented()
        finally:
            emit_again()

    async def stream(*args: Any, **kwargs: Any) -> Any:
        frames = call(*args, **kwargs)
        try:
            async for frame in frames:
                yield frame
        finally:
            await frames.aclose()

    if inspect.isasyncgenfunction(function):
        return functools.wraps(function)(stream)
    return functools.wraps(function)(coroutine if inspect.iscoroutinefunction(function) else plain)
