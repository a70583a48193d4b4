"""The options that say when a callback fires, and the uses of them that have no meaning."""

import math
from collections.abc import Sequence
from typing import Any, Literal

from .dependencies import Event, Trigger

Overlap = Literal["latest", "abort", "wait", "queue"]
NAMES = ("debounce", "throttle", "overlap", "when", "cache", "on_insert", "allow_cycle")


def check(
    control: dict[str, Any], inputs: Sequence[Any], has_outputs: bool, kinds: set[str]
) -> None:
    """`kinds` holds `clientside`, `background`, `websocket` and `stream`, where they apply."""
    fault = _fault_of_values(control) or _fault_of_use(control, inputs, has_outputs, kinds)
    if fault:
        names = ", ".join(map(str, inputs))
        raise ValueError(f"The callback on {names or 'no Inputs'} cannot be defined: {fault}.")


def _fault_of_values(control: dict[str, Any]) -> str | None:
    for name, types in (("debounce", (int, float)), ("throttle", (int, float)), ("cache", (int,))):
        value = control.get(name)
        if value is not None and (type(value) not in types or not 0 < value < math.inf):
            unit = "results" if name == "cache" else "milliseconds"
            return f"{name} must be a positive number of {unit}, not {value!r}"
    if control.get("overlap") not in (None, "latest", "abort", "wait", "queue"):
        return f'overlap must be "latest", "abort", "wait" or "queue", not {control["overlap"]!r}'
    when = control.get("when")
    if when is not None and not isinstance(when, str) and not hasattr(when, "function_name"):
        return (
            "`when` runs in the browser, so it must be JavaScript as text, or a ClientsideFunction"
        )
    return None


def _fault_of_use(
    control: dict[str, Any], inputs: Sequence[Any], has_outputs: bool, kinds: set[str]
) -> str | None:
    delays = [name for name in ("debounce", "throttle") if name in control]
    if len(delays) > 1:
        return "it takes debounce or throttle, not both"
    if any(isinstance(i, Event) for i in inputs) and (
        delays or control.get("overlap", "queue") != "queue"
    ):
        return "it runs for every Event in order, so it takes no debounce, throttle or overlap"
    if control.get("overlap") == "abort" and kinds & {"clientside", "websocket"}:
        return 'overlap="abort" cancels an HTTP request, but this callback makes none. Use "latest"'
    if "cache" in control:
        if not has_outputs or "stream" in kinds:
            return "cache needs a result to keep, but this callback has no Outputs or is a stream"
        if any(isinstance(i, Trigger | Event) for i in inputs):
            return "cache finds a result by the arguments, so a Trigger, Submit or Event would do nothing"
    return None
