"""`callback` and `clientside_callback`. They register with Dash, and add to what it tells the page."""

import copy
import hashlib
import inspect
import re
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, TypeVar

import dash
from dash import Input, Output, State
from dash.dependencies import handle_grouped_callback_args

from .._dash_private import add_clientside_function, flatten_grouping, registering_alone
from . import options
from .dependencies import Event, Submit, control_of
from .wrap import wrap

F = TypeVar("F", bound=Callable[..., Any])
WHEN_NAMESPACE = "_dashprivate_clientside_funcs"


def callback(*args: Any, **kwargs: Any) -> Callable[[F], F]:
    """`dash.callback`, with more options. It also takes all of Dash's own arguments.

    Args:
        debounce: Waits until its Inputs have not changed for this many milliseconds.
        throttle: Starts at most once in this many milliseconds.
        overlap: What to do while a call is running: `"latest"`, `"abort"`, `"wait"` or `"queue"`.
        when: A JavaScript function of the same arguments. If it returns false, the call is skipped.
        cache: Keeps this many results in the browser, by their arguments.
        on_insert: `False` skips the call when an Input is added to the page.
        allow_cycle: Lets it be part of a loop, which runs until the values stop changing.

    Several of these callbacks may write one Output, and the last to finish wins.
    """
    definition = _Definition(args, kwargs)

    def register(function: F) -> F:
        kinds = {kind for kind in ("background", "websocket") if kwargs.get(kind)}
        definition.check(kinds | ({"stream"} if inspect.isasyncgenfunction(function) else set()))
        with definition.registering():
            wrapped = wrap(function, *definition.silent_arguments(), bool(definition.outputs))
            dash.callback(*definition.args, **definition.kwargs)(wrapped)
        return function

    return register


def clientside_callback(clientside_function: Any, *args: Any, **kwargs: Any) -> None:
    """`dash.clientside_callback`, with the options of `dash_weft.callback`."""
    definition = _Definition(args, kwargs)
    definition.check({"clientside"})
    # Dash wants the Inputs before the State here. The renderer puts them back in the order given.
    rest = {k: v for k, v in definition.kwargs.items() if k not in ("output", "inputs", "state")}
    if definition.outputs:
        rest["output"] = definition.grouped_outputs
    with definition.registering():
        dash.clientside_callback(
            clientside_function, inputs=definition.inputs, state=definition.state, **rest
        )


class _Definition:
    def __init__(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        self.control = {k: v for k, v in kwargs.items() if k in options.NAMES and v is not None}
        self.kwargs = {
            k: _shareable(v) if k == "output" else v
            for k, v in kwargs.items()
            if k not in options.NAMES
        }
        self.args = _shareable(args)
        parsed = handle_grouped_callback_args(self.args, self.kwargs)
        self.grouped_outputs, self.inputs, self.state, self.positions, prevented = parsed
        self.outputs = flatten_grouping(self.grouped_outputs)
        listens = any(isinstance(i, Event) for i in self.inputs)
        only_submits = bool(self.inputs) and all(isinstance(i, Submit) for i in self.inputs)
        if self.args and isinstance(self.args[-1], bool):
            self.args = self.args[:-1]
        is_quiet = listens or only_submits or prevented is True
        self.kwargs["prevent_initial_call"] = True if is_quiet else "initial_duplicate"

    def check(self, kinds: set[str]) -> None:
        options.check(self.control, self.inputs, bool(self.outputs), kinds)

    def silent_arguments(self) -> tuple[set[int | str], int]:
        """Those of the function's arguments that a Trigger stands for, and how many are positional."""
        if isinstance(self.positions, dict):
            return {name for name, at in self.positions.items() if self._is_silent(at)}, 0
        positions = self.positions if isinstance(self.positions, list | tuple) else [self.positions]
        return {i for i, at in enumerate(positions) if self._is_silent(at)}, len(positions)

    def _is_silent(self, position: Any) -> bool:
        dependencies: list[Input | State] = [*self.inputs, *self.state]
        return isinstance(position, int) and "silent" in control_of(dependencies[position])

    def registering(self) -> AbstractContextManager[None]:
        """Dash names a callback by its Outputs and Inputs, and a second of one name replaces the
        first. So the new one is registered alone, and then given a name of its own."""

        def rename(name: str, spec: dict[str, Any], others: dict[str, Any]) -> str:
            unique, n = name, 1
            while unique in others:
                n += 1
                unique = re.sub(r"[0-9a-f]{64}", rf"\g<0>-{n}", name)
            spec["output"], spec["weft"] = unique, self._for_renderer()
            return unique

        return registering_alone(rename)

    def _for_renderer(self) -> dict[str, Any]:
        passed = [at for at in flatten_grouping(self.positions) if not self._is_silent(at)]
        control = {**self.control, "args": passed}
        if "when" in control:
            control["when"] = _register_script(control["when"])
        return control


def _shareable(value: Any) -> Any:
    """The same grouping, with each Output open to other callbacks."""
    if isinstance(value, Output):
        value = copy.copy(value)
        value.allow_duplicate = True
    elif isinstance(value, dict):
        return {key: _shareable(item) for key, item in value.items()}
    elif isinstance(value, list | tuple):
        return type(value)(map(_shareable, value))
    return value


def _register_script(source: Any) -> dict[str, str]:
    if not isinstance(source, str):
        return {"namespace": source.namespace, "function_name": source.function_name}
    name = {
        "namespace": WHEN_NAMESPACE,
        "function_name": hashlib.sha256(source.encode()).hexdigest(),
    }
    add_clientside_function(source, **name)
    return name
