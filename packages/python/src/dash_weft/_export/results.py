"""Collects what the calls give, and checks at the end that they would give it again."""

import threading
from collections import Counter, defaultdict

from .caller import Batch, Json
from .contents import Contents
from .workers import Worker, Workers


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

        Each is `random`, if chance or the clock decides, or `stateful`, if earlier calls do.
        """
        found = {}
        used = self._workers.all[0]
        # One callback may leave a global for another. So each is checked while the latest call of
        # every other is not the one of the first view.
        for samples in [*self._samples.values()][1:]:
            if len(samples) > 1:
                _result(used, samples[-1][0])
        for index, samples in self._samples.items():
            for order, first in samples:
                again = _result(used, order)
                if again == first:
                    continue
                fresh = {_result(worker, order) for worker in self._workers.unused}
                # Processes that have run nothing agree with each other, and not with one that has.
                found[index] = "stateful" if len(fresh) == 1 and fresh != {again} else "random"
                break
        return found


def _result(worker: Worker, order: Json) -> str:
    name: str = worker.run([order]).outcomes[0]["result"]
    return name
