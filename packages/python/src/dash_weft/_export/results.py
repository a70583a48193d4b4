"""Collects what the calls give, and checks at the end that they would give it again."""

import json
import threading
from collections import Counter, defaultdict
from typing import Any

from .caller import Batch, Json
from .contents import Contents
from .storage import expand
from .workers import Worker, Workers

#: The first and the last sample of each callback take turns, so often that chance seldom keeps step.
_TURNS = (0, -1) * 4


class Results:
    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self._lock = threading.Lock()
        #: Some calls of each callback, with the names of their results.
        self._samples: dict[int, list[tuple[Json, str]]] = defaultdict(list)
        self.parts: dict[str, str] = {}
        self.contents = Contents()
        self.resources: list[Json] = []
        self.with_cookies: set[int] = set()
        self.calls: Counter[int] = Counter()

    def run(self, orders: list[Json]) -> Batch:
        batch = self._workers.run(orders)
        with self._lock:
            self.parts.update(batch.parts)
            self.contents.add(batch.contents)
            self.resources += batch.resources
            self.with_cookies |= batch.with_cookies
            for order, outcome in zip(orders, batch.outcomes, strict=True):
                index = order["callback"]
                self.calls[index] += 1
                if self.calls[index] in (1, 2, 4, 16, 64, 256, 1024, 4096):
                    self._samples[index].append((order, outcome["result"]))
        return batch

    def unsteady(self) -> dict[int, str]:
        """The callbacks whose results do not follow from their arguments alone.

        Each is `random`, if chance or the clock decides, `stateful`, if earlier calls do, or
        `unsteady`, if it cannot be told which.
        """
        changed = {}
        # One callback may leave a global for another. So each is checked while the latest call of
        # every other is not the one of the first view.
        for samples in [*self._samples.values()][1:]:
            if len(samples) > 1:
                self._result(samples[-1][0])
        for index, samples in self._samples.items():
            for order, first in samples:
                if self._result(order) != self._value(first):
                    changed[index] = order
                    break
        # Results that go back and forth with the other calls come from a global, a file or a cache.
        turns = [self._results_after(turn, changed) for turn in _TURNS] if changed else []
        return {
            index: self._cause(order, [results[index] for results in turns])
            for index, order in changed.items()
        }

    def _results_after(self, turn: int, orders: dict[int, Json]) -> dict[int, Any]:
        for samples in self._samples.values():
            self._result(samples[turn][0])
        return {index: self._result(order) for index, order in orders.items()}

    def _cause(self, order: Json, results: list[Any]) -> str:
        if results[0] != results[1] and results[2:] == results[:-2]:
            return "stateful"
        if not self._workers.unused:
            return "unsteady"
        one, other = (self._result(order, worker) for worker in self._workers.unused)
        # Processes that have run nothing agree with each other, and not with one that has. That one
        # is asked after them too, as the clock may have ticked.
        is_own = one == other and one not in [*results, self._result(order)]
        return "stateful" if is_own else "random"

    def _result(self, order: Json, worker: Worker | None = None) -> Any:
        batch = (worker or self._workers.all[0]).run([order])
        self.parts.update(batch.parts)
        return self._value(batch.outcomes[0]["result"])

    def _value(self, name: str) -> Any:
        """A figure that is kept in a global has its keys in the order in which calls first set them."""
        return json.loads(expand(self.parts, name))
