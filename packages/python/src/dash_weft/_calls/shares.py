"""Tells how much of a worker's time each call took, so that the page can spread out heavy ones."""

from collections.abc import Callable


class Shares:
    """Calls that run at once get equal shares. A thread's own clock would not do, as Dash may hand
    a callback to another thread."""

    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock = clock
        self._read = clock()
        self._seconds: dict[int, float] = {}

    def __len__(self) -> int:
        return len(self._seconds)

    def begin(self, call: int) -> None:
        self._deal()
        self._seconds[call] = 0

    def end(self, call: int) -> float:
        self._deal()
        return self._seconds.pop(call)

    def _deal(self) -> None:
        before, self._read = self._read, self._clock()
        for call in self._seconds:
            self._seconds[call] += (self._read - before) / len(self._seconds)
