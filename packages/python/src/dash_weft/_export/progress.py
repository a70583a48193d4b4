"""The progress bar."""

import shutil
import sys
import time
from collections import Counter

_BAR = 24
#: A terminal has its line drawn again. A log gets a new line now and then.
_TERMINAL_SECONDS, _LOG_SECONDS = 0.1, 5


class Progress:
    def __init__(self, names: dict[int, str]) -> None:
        self._names = names
        self._stream = sys.stderr
        self._is_terminal = self._stream.isatty()
        self._next = 0.0

    def say(self, text: str) -> None:
        print(text, file=self._stream)

    def show(self, index: int, calls: Counter[int], total: int) -> None:
        """`total` is about how many calls the callback in hand will have."""
        if time.monotonic() < self._next:
            return
        self._next = time.monotonic() + (_TERMINAL_SECONDS if self._is_terminal else _LOG_SECONDS)
        done = calls[index]
        total = max(total, done, 1)
        bar = ("#" * (_BAR * done // total)).ljust(_BAR, "-")
        line = f"[{bar}] {done:,} of {total:,} calls of {self._names.get(index)} ({calls.total():,} in all)"
        if self._is_terminal:
            width = shutil.get_terminal_size().columns - 1
            self._stream.write(f"\r{line[:width]:<{width}}")
        else:
            self._stream.write(f"{line}\n")
        self._stream.flush()

    def close(self) -> None:
        if self._is_terminal and self._next:
            self._stream.write(f"\r{' ' * (shutil.get_terminal_size().columns - 1)}\r")
