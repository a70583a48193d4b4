"""Notes what a call reads as it runs: its trigger, and the keys of a clicked point or cell.

A function that has not looked at something cannot depend on it, so its result holds for every call
that differs only there. A process makes one call at a time, so one record serves all its threads.
"""

import inspect
from collections.abc import Callable
from typing import Any, Literal, SupportsIndex

import dash

#: The members of `dash.ctx` that tell what triggered the call, and that hold the values of arguments.
_TELL_TRIGGER: dict[str, bool | Literal["first"]] = {
    "triggered": "first",
    "triggered_id": "first",
    "triggered_prop_ids": True,
    "args_grouping": True,
}
_TELL_VALUES = ("inputs", "states", "inputs_list", "states_list", "args_grouping")
#: Code in C can read a dict without its methods. If it copies one into a reply, this key shows it.
COPIED = "__weft_copied__"


class KeysRead:
    """What was read of a dict, or of all the dicts at one place in a list."""

    def __init__(self) -> None:
        self.is_whole = False
        self.keys: dict[str, KeysRead] = {}

    def to_use(self) -> Any:
        return (
            "all" if self.is_whole else {key: self.keys[key].to_use() for key in sorted(self.keys)}
        )


class WatchedDict(dict[str, Any]):
    """A dict that notes which keys are asked for. Any other use of it counts as reading all."""

    def __init__(self, content: dict[str, Any], read: KeysRead) -> None:
        super().__init__(content, **{COPIED: True})
        self._content = content
        self._read = read

    def __getitem__(self, key: str) -> Any:
        if self._read.is_whole:
            return self._content[key]
        inner = self._read.keys.setdefault(str(key), KeysRead())
        return watch(self._content[key], inner)

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401

    def __contains__(self, key: object) -> bool:
        self._read.keys.setdefault(str(key), KeysRead())
        return key in self._content

    def __bool__(self) -> bool:
        return bool(self._content)

    def __eq__(self, other: object) -> bool:
        # Dash compares each Output with a dict that stands for `no_update`.
        if type(other) is dict and not all(key in self for key in other):
            return False
        self._read.is_whole = True
        return self._content == (dict(other.items()) if isinstance(other, WatchedDict) else other)

    def __reduce_ex__(self, protocol: Any) -> Any:
        self._read.is_whole = True
        return dict, (self._content,)


def _reading_all(name: str) -> Callable[..., Any]:
    def method(self: WatchedDict, *args: Any, **kwargs: Any) -> Any:
        self._read.is_whole = True
        plain = [dict(arg.items()) if isinstance(arg, WatchedDict) else arg for arg in args]
        return getattr(self._content, name)(*plain, **kwargs)

    return method


for _name in (
    *("keys", "values", "items", "copy", "pop", "popitem", "setdefault", "update", "clear"),
    *("__iter__", "__reversed__", "__len__", "__repr__", "__ne__", "__or__", "__ror__"),
    *("__ior__", "__setitem__", "__delitem__"),
):
    setattr(WatchedDict, _name, _reading_all(_name))


def watch(value: Any, read: KeysRead) -> Any:
    if isinstance(value, dict):
        return WatchedDict(value, read)
    return [watch(item, read) for item in value] if isinstance(value, list) else value


def path_to(part: WatchedDict, value: Any, read: KeysRead) -> list[str | int] | None:
    """Where `part` is in `value`. None if it is not there, or if the call has looked into it."""
    if value is part._content:
        return None if read.is_whole or read.keys.keys() & value.keys() else []
    if read.is_whole:
        return None
    steps: list[tuple[Any, KeysRead]] = []
    if isinstance(value, list):
        steps = [(at, read) for at in range(len(value))]
    elif isinstance(value, dict):
        steps = [(key, inner) for key, inner in read.keys.items() if key in value]
    for step, inner in steps:
        if (rest := path_to(part, value[step], inner)) is not None:
            return [step, *rest]
    return None


class ContextReads:
    """What the call in hand has read of `dash.ctx`."""

    def __init__(self, is_plain: bool = False) -> None:
        self.is_plain = is_plain
        #: True if it may have read more than the first trigger.
        self.trigger: bool | Literal["first"] = False
        self.values = False
        #: `ctx.triggered` has the values too, but most callbacks read only its names.
        self.triggered = KeysRead()

    @property
    def has_values(self) -> bool:
        return self.values or self.triggered.is_whole or "value" in self.triggered.keys


current = ContextReads()


def begin_call(is_plain: bool) -> ContextReads:
    global current
    current = ContextReads(is_plain)
    return current


def watch_context() -> None:
    context = type(dash.ctx)
    for name in {*_TELL_TRIGGER, *_TELL_VALUES}:
        setattr(context, name, _watched_member(name, getattr(context, name).fget))


class WatchedTriggers(list[Any]):
    """`ctx.triggered`. Any use but a test or `[0]` counts as reading all the triggers."""

    def __bool__(self) -> bool:
        return super().__len__() > 0

    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        if index != 0:
            current.trigger = True
        return super().__getitem__(index)

    def __radd__(self, other: list[Any]) -> list[Any]:
        return [*other, *self]


def _reading_all_triggers(name: str) -> Callable[..., Any]:
    def method(self: WatchedTriggers, *args: Any, **kwargs: Any) -> Any:
        current.trigger = True
        return getattr(list, name)(self, *args, **kwargs)

    return method


for _name in vars(list).keys() - {"__new__", "__init__", "__getitem__", "__getattribute__"}:
    if inspect.ismethoddescriptor(vars(list)[_name]) and _name != "__class_getitem__":
        setattr(WatchedTriggers, _name, _reading_all_triggers(_name))


def _watched_member(name: str, read: Callable[[Any], Any]) -> property:
    def watched(context: Any) -> Any:
        before = current.trigger
        # Dash works one member out from another. That is no read of the callback's.
        value = read(context)
        tells = _TELL_TRIGGER.get(name, False)
        current.trigger = tells is True or before or tells
        current.values |= name in _TELL_VALUES
        # With no trigger it is a list of Dash's own kind, which counts as false.
        if name != "triggered" or not value:
            return value
        if current.is_plain:
            current.trigger = current.values = True
            return value
        return WatchedTriggers(watch(value, current.triggered))

    return property(watched)
