"""Housekeeping that no reply should wait for."""

import os
import threading
from collections.abc import Callable


class Background:
    """Runs `work` in one thread, which lives only while there is something to do."""

    def __init__(self, work: Callable[[], None]) -> None:
        self._work = work
        self._lock = threading.Lock()
        self._is_due = False
        #: The process in which the thread runs. A forked worker has no such thread.
        self._running_in: int | None = None

    def wake(self) -> bool:
        """Has `work` run once more. Gives False on a host that allows no threads."""
        with self._lock:
            self._is_due = True
            if self._running_in == os.getpid():
                return True
            self._running_in = os.getpid()
        try:
            threading.Thread(target=self._run, name="weft-housekeeping", daemon=True).start()
        except RuntimeError:
            self._running_in = None
            return False
        return True

    def _run(self) -> None:
        try:
            while self._take_turn():
                self._work()
        except BaseException:
            self._running_in = None
            raise

    def _take_turn(self) -> bool:
        with self._lock:
            is_due, self._is_due = self._is_due, False
            if not is_due:
                self._running_in = None
            return is_due
