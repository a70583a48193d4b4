"""Fits an app's function to the arguments that Dash passes."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import dash
from dash.exceptions import PreventUpdate

from .context import emitted
from .dependencies import BUS


def wrap(
    function: Callable[..., Any], silent: set[int | str], count: int, options: dict[str, Any]
) -> Any:
    """Leaves out the `silent` arguments, by name or by position among the last `count`.

    `options` says whether it runs in the `background`, and whether it has `outputs`.
    """

    def call(*args: Any, **kwargs: Any) -> Any:
        # A background callback may have `set_progress` before them.
        first = len(args) - count
        kept = [value for i, value in enumerate(args) if i - first not in silent]
        return function(*kept, **{k: v for k, v in kwargs.items() if k not in silent})

    def prevented() -> Any:
        """Dash sends nothing at all for PreventUpdate, which would lose the events."""
        if not emitted():
            raise PreventUpdate
        return dash.no_update if options["outputs"] else None

    def finish() -> None:
        # A poll that comes just as a job emits can lose that event. The page knows those it has had.
        if options["background"] and emitted():
            dash.set_props(BUS, emitted())

    def plain(*args: Any, **kwargs: Any) -> Any:
        try:
            return call(*args, **kwargs)
        except PreventUpdate:
            return prevented()
        finally:
            finish()

    async def coroutine(*args: Any, **kwargs: Any) -> Any:
        try:
            return await call(*args, **kwargs)
        except PreventUpdate:
            return prevented()
        finally:
            finish()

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
