"""Choosing what the URL keeps."""

import functools
import json
from typing import Any, Literal, TypeVar

from dash.dependencies import DashDependency
from dash.development.base_component import Component

HistoryMode = Literal["replace", "push"]
C = TypeVar("C", bound=Component)


def track(
    component: C, *props: str, key: str | None = None, history: HistoryMode | None = None
) -> C:
    """Keeps props of `component` in the URL, and gives the component back.

    The mark travels with the component, so this works inside a callback and with any number of
    workers. Dash's own renderer ignores it.

    Args:
        props: The props, or parts of them such as `"data.filter"`. By default, those that the
            component declares as the person's own, or else `value`.
        key: A short name for the URL, in the place of the id.
        history: `"push"` or `"replace"`. By default, what the plugin was given.
    """
    if not isinstance(component, Component):
        raise TypeError(f"track() takes a Dash component, not {component!r}.")
    subject: Any = component
    name = f"{subject._type} {getattr(component, 'id', None)!r}"
    if not getattr(component, "id", None):
        raise ValueError(
            f"track() needs a component with an id, and this {subject._type} has none."
        )
    hidden = getattr(component, "type", None) in ("password", "hidden")
    if hidden or subject._type in ("Upload", "PasswordInput"):
        raise ValueError(
            f"{name} cannot be tracked: a link never holds passwords, hidden inputs or uploads."
        )
    for prop in props:
        base = prop.split(".")[0] if isinstance(prop, str) else None
        if base in ("children", "id"):
            raise ValueError(f"{prop} of {name} cannot be tracked: a link holds plain data only.")
        if base not in subject._prop_names:
            raise ValueError(f"{name} has no prop {prop!r} to track.")
    if key is not None and (not isinstance(key, str) or key in ("", "_weft")):
        raise ValueError(f"The key for {name} must be text other than '' and '_weft', not {key!r}.")
    if not isinstance(component, _Tracked):
        subject.__class__ = _tracked_class(type(component))
    subject._weft_track = {
        "props": props,
        "key": key,
        "history": history and check_history(history),
    }
    return component


class _Tracked:
    """Writes the mark beside the props, where no component sees it."""

    _weft_track: dict[str, Any]

    def to_plotly_json(self) -> dict[str, Any]:
        return {**super().to_plotly_json(), "_weft_track": self._weft_track}  # type: ignore[misc]

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return _blank, (type(self).__bases__[1],), self.__dict__


@functools.cache
def _tracked_class(base: type) -> type:
    # This passes by Dash's metaclass, which would take the class for a new component library.
    made: type = type.__new__(type(base), base.__name__, (_Tracked, base), {})
    return made


def has_marks() -> bool:
    """Whether this process has called `track`, so that a layout may hold a tracked component."""
    return _tracked_class.cache_info().currsize > 0


def _blank(base: type) -> object:
    return object.__new__(_tracked_class(base))


def check_history(history: str) -> str:
    if history not in ("replace", "push"):
        raise ValueError(f'history must be "replace" or "push", not {history!r}.')
    return history


def selector_of(entry: Any) -> Any:
    """An entry of `url_state` or `exclude`, as JSON."""
    if isinstance(entry, DashDependency):
        return [_id_of(entry.component_id), entry.component_property]
    if isinstance(entry, tuple | list) and len(entry) == 2 and isinstance(entry[1], str):
        return [_id_of(entry[0]), entry[1]]
    return _id_of(entry)


def _id_of(source: Any) -> Any:
    if isinstance(source, Component):
        source = getattr(source, "id", None)
    if isinstance(source, dict):
        return json.loads(DashDependency(source, "").component_id_str())
    if isinstance(source, str) and source:
        return source
    raise TypeError(f'Expected an id, "id.prop", a dict id or an (id, prop) pair, not {source!r}.')
