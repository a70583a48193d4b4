"""Completes the calls that the page expects to make, from the replies that they follow.

The page knows the graph and makes the plan. It also checks each guess against the call that it
then really makes, so a mistake here costs a second run and never a wrong result.
"""

import json
from dataclasses import dataclass
from typing import Any

from . import browser_json
from .wire import Call, all_arguments, arguments, dumps

#: By `id.prop`, in the order of the reply.
Writes = dict[str, Any]


@dataclass
class Guess:
    changed: list[str]
    #: By position among the arguments: the call whose reply has the value, and the value.
    fed: dict[int, tuple[int, bytes]]

    def to_wire(self) -> dict[str, Any]:
        return {"changed": self.changed, "fed": [(slot, i) for slot, (i, _) in self.fed.items()]}


class Plan:
    def __init__(self, calls: list[Call]) -> None:
        self._calls = calls
        self._waiting = {index: set(call.after) for index, call in enumerate(calls) if call.after}
        self._followers: dict[int, list[int]] = {}
        self.ancestors: list[set[int]] = []
        for index, call in enumerate(calls):
            self.ancestors.append({*call.after}.union(*(self.ancestors[i] for i in call.after)))
            for earlier in set(call.after):
                self._followers.setdefault(earlier, []).append(index)
        #: Of the calls that have followers, in the order in which they ended.
        self._writes: dict[int, Writes] = {}
        self._texts: dict[tuple[int, str], bytes] = {}

    def ended(self, index: int, reply: bytes) -> list[tuple[int, Guess]]:
        """Gives the guesses that may now run. `reply` is empty if the call wrote nothing."""
        writes = _writes_in(reply) if index in self._followers else None
        if writes is None:
            return []
        ready = []
        over = [(index, writes)]
        for done, written in over:
            self._writes[done] = written
            for follower in self._followers.get(done, []):
                self._waiting[follower].discard(done)
                guess = None if self._waiting[follower] else self._guess(follower)
                if guess and (guess.changed or self._calls[follower].due):
                    ready.append((follower, guess))
                elif guess:
                    over.append((follower, {}))
        return ready

    def _guess(self, index: int) -> Guess | None:
        call = self._calls[index]
        keys = [_key(item["id"], item["property"]) for item in all_arguments(call.payload)]
        inputs = set(keys[: len(arguments(call.payload["inputs"]))])
        earlier = [(i, w) for i, w in self._writes.items() if i in self.ancestors[index]]
        sources = {key: i for i, written in earlier for key in written}
        # Only the page knows what a Patch leaves.
        if any(_is_patch(self._writes[sources[key]][key]) for key in keys if key in sources):
            return None
        written = [key for _, writes in earlier for key in writes if key in inputs]
        before = [] if written and call.yields else call.payload["changedPropIds"]
        fed = {
            slot: (sources[key], self._text(sources[key], key))
            for slot, key in enumerate(keys)
            if key in sources
        }
        return Guess(list(dict.fromkeys([*before, *written])) if written or call.due else [], fed)

    def _text(self, index: int, key: str) -> bytes:
        if (index, key) not in self._texts:
            self._texts[index, key] = dumps(self._writes[index][key])
        return self._texts[index, key]


def trigger_id(key: str) -> Any:
    """An entry of `parsedChangedPropsIds`."""
    component_id = _parse_id(key.rpartition(".")[0])
    return component_id if isinstance(component_id, dict) else key


def _writes_in(reply: bytes) -> Writes | None:
    """Nothing, if what follows from the reply is more than its Outputs say."""
    try:
        body = browser_json.loads(reply) if reply else {"response": {}}
        if body.get("sideUpdate"):
            return None
        return {
            _key(_parse_id(text), prop): value
            for text, props in body["response"].items()
            for prop, value in props.items()
        }
    except (ValueError, LookupError, AttributeError, RecursionError):
        return None


def _parse_id(text: str) -> Any:
    try:
        return browser_json.loads(text.encode()) if text.startswith("{") else text
    except ValueError:
        return text


def _key(component_id: Any, prop: str) -> str:
    if not isinstance(component_id, str):
        component_id = json.dumps(
            component_id, sort_keys=True, separators=(",", ":"), ensure_ascii=False
        )
    return f"{component_id}.{prop}"


def _is_patch(value: Any) -> bool:
    return isinstance(value, dict) and "__dash_patch_update" in value
