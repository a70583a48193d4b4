"""More kinds of Input and State. To Dash they are plain ones; the renderer reads the added fields."""

import copy
from typing import Any, TypeVar

from dash import Input, State

BUS = "_weft_event"
SUBMIT = "_weft_submit"

D = TypeVar("D", Input, State)


def control_of(dependency: Any) -> dict[str, Any]:
    return getattr(dependency, "weft_control", {})


class _Controlled:
    weft_control: dict[str, Any]

    def to_dict(self) -> Any:
        return {**super().to_dict(), **self.weft_control}  # type: ignore[misc]


class _Input(_Controlled, Input):
    pass


class _State(_Controlled, State):
    pass


class Previous(_State):
    """A State with the value that the prop had at the last call. At the first call it is None."""

    def __init__(self, component_id: Any, component_property: str, **options: Any) -> None:
        super().__init__(component_id, component_property, **options)
        self.weft_control = {"previous": True}


class Trigger(_Input):
    """Fires the callback, and passes no argument."""

    def __init__(self, component_id: Any, component_property: str, **options: Any) -> None:
        super().__init__(component_id, component_property, **options)
        self.weft_control = {"silent": True}


class Submit(Trigger):
    """Fires on Enter in any field inside this container, or on its submit button, once the browser's
    own validation passes. It passes no argument."""

    def __init__(self, component_id: Any, **options: Any) -> None:
        super().__init__(component_id, SUBMIT, **options)


class Event(_Input):
    """Fires once for each `emit` of this name, and passes its data. `"error"` is every failed
    callback, as a dict of `callback`, `status` and `message`."""

    def __init__(self, name: str) -> None:
        super().__init__(BUS, check_event_name(name))
        self.weft_control = {}


def Part(whole: D, path: str) -> D:  # noqa: N802
    """Fires only when that part of the prop changes, and passes only that part.

    `path` is names and list positions with dots between, such as `"layout.title.text"`. A part that
    is not there is None.
    """
    if not isinstance(whole, Input | State) or isinstance(whole, Trigger | Event):
        raise TypeError(f"Part() takes an Input, a State or a Previous, not {whole!r}.")
    if not isinstance(path, str) or "" in path.split("."):
        raise ValueError(f'The path of a Part must look like "layout.title.text", not {path!r}.')
    part: Any = copy.copy(whole)
    part.__class__ = _Input if isinstance(whole, Input) else _State
    control: dict[str, Any] = control_of(whole)
    part.weft_control = {**control, "part": [*control.get("part", []), *path.split(".")]}
    return part  # type: ignore[no-any-return]


def check_event_name(name: str) -> str:
    if not isinstance(name, str) or not name or name == "__proto__":
        raise ValueError(f"The name of an event must be text, not {name!r}.")
    return name
