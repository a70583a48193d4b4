"""The processes that run the callbacks.

Each is a fork of the process that has loaded the app. So the app starts once, and data that it made
at random is the same in all of them.
"""

import builtins
import contextlib
import io
import logging
import multiprocessing
import os
import queue
import random
import signal
import stat
import sys
import threading
import warnings
from collections.abc import Iterator
from multiprocessing.connection import Connection
from typing import Any, Protocol

from .caller import Batch, Caller, Json
from .errors import ExportError

#: These keep threads of their own, which a fork does not have. A call would wait for them for ever.
_THREADED_LIBRARIES = ("polars", "duckdb", "torch", "jax", "tensorflow", "grpc", "vaex")


class Worker(Protocol):
    def run(self, orders: list[Json]) -> Batch: ...
    def stop(self) -> None: ...


class Workers:
    """`unused` are processes that have run no callback, to tell whether results depend on earlier calls."""

    def __init__(self, caller: Caller, count: int, sockets_before: set[int]) -> None:
        #: Why the callbacks run in this process, one at a time.
        self.obstacle = _obstacle_to_fork(sockets_before)
        self.all: list[Worker] = [_InProcess(caller)]
        self.unused: list[Worker] = []
        if not self.obstacle:
            forks: list[_Fork] = []
            for _ in range(count + 2):
                forks.append(_Fork(caller, forks))
            self.all, self.unused = [*forks[:count]], [*forks[count:]]
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
        for worker in self.all:
            self._idle.put(worker)

    def run(self, orders: list[Json]) -> Batch:
        # In the first view, one callback may prepare something on the server for the next.
        if orders[0]["isFirstView"]:
            return self.all[0].run(orders)
        worker = self._idle.get()
        try:
            return worker.run(orders)
        finally:
            self._idle.put(worker)

    def stop(self) -> None:
        for worker in [*self.all, *self.unused]:
            worker.stop()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def open_sockets() -> set[int]:
    found = set()
    for name in os.listdir("/dev/fd") if os.path.isdir("/dev/fd") else []:
        with contextlib.suppress(OSError):
            if stat.S_ISSOCK(os.fstat(int(name)).st_mode):
                found.add(int(name))
    return found


def _obstacle_to_fork(sockets_before: set[int]) -> str | None:
    if "fork" not in multiprocessing.get_all_start_methods():
        return "this system cannot fork a process"
    if threaded := [name for name in _THREADED_LIBRARIES if name in sys.modules]:
        return f"{threaded[0]} does not work in a forked process"
    if open_sockets() - sockets_before:
        return "the app holds a connection, which processes cannot share"
    return None


@contextlib.contextmanager
def _quiet() -> Iterator[None]:
    """Thousands of calls would bury the report under their prints, warnings and logged errors."""
    nowhere, real_print = io.StringIO(), print

    def print_elsewhere(*values: Any, file: Any = None, **options: Any) -> None:
        # To print a clicked point would count as reading all of it.
        if (file or sys.stdout) is not nowhere:
            real_print(*values, file=file, **options)

    logging.disable(logging.CRITICAL)
    builtins.print = print_elsewhere
    try:
        with contextlib.redirect_stdout(nowhere), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    finally:
        builtins.print = real_print
        logging.disable(logging.NOTSET)


class _InProcess:
    def __init__(self, caller: Caller) -> None:
        self._caller = caller
        self._turn = threading.Lock()

    def run(self, orders: list[Json]) -> Batch:
        with self._turn, _quiet():
            return self._caller.run(orders)

    def stop(self) -> None:
        pass


class _Fork:
    def __init__(self, caller: Caller, earlier: list["_Fork"]) -> None:
        self._pipe, theirs = multiprocessing.Pipe()
        self._turn = threading.Lock()
        inherited = [self._pipe, *(fork._pipe for fork in earlier)]
        self._process = multiprocessing.get_context("fork").Process(
            target=_serve, args=(caller, theirs, inherited)
        )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            self._process.start()
        theirs.close()

    def run(self, orders: list[Json]) -> Batch:
        try:
            with self._turn:
                self._pipe.send(orders)
                batch: Batch = self._pipe.recv()
                return batch
        except (EOFError, OSError):
            name = orders[0]["payload"]["output"].strip(".")
            raise ExportError(
                f"The process that ran the callback for {name} has died. It may have run out of "
                "memory. Try again with --jobs 1."
            ) from None

    def stop(self) -> None:
        self._process.kill()
        self._process.join()


def _serve(caller: Caller, pipe: "Connection[Any, Any]", inherited: list[Any]) -> None:
    # With these closed, the pipe ends when the command does, however that comes about.
    for other in inherited:
        other.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Forks would otherwise draw the same random numbers, and so hide that a result is random.
    random.seed()
    if numpy_random := sys.modules.get("numpy.random"):
        numpy_random.seed()
    with contextlib.suppress(EOFError, BrokenPipeError):
        while True:
            orders = pipe.recv()
            with _quiet():
                batch = caller.run(orders)
            pipe.send(batch)
