"""Which calls this worker has seen to be quick. Only those share a request or run ahead."""

import threading
import zlib
from typing import Any

QUICK_SECONDS = 0.025
#: The weight of the latest call in the average.
_WEIGHT = 0.3
#: A slower call counts as this slow, so that about ten quick ones make up for it.
_SLOWEST_SECONDS = 1.0
_MAX_KINDS = 2000


def kind_of(payload: dict[str, Any]) -> int:
    """A callback with its triggers. One that returns at once on page load may be slow on a click.

    core/src/transport/fast/quick-calls.ts makes the same number.
    """
    triggers = {
        f"{{}}.{key.rpartition('.')[2]}" if key.startswith("{") else key
        for key in payload["changedPropIds"]
    }
    parts = [str(payload.get("output")), *triggers]
    return sum(zlib.crc32(part.encode(errors="replace")) for part in parts) % 2**32


class Timings:
    def __init__(self) -> None:
        #: A moving average for each kind of call. The one seen longest ago is first.
        self._seconds: dict[int, float] = {}
        self._lock = threading.Lock()

    def note(self, kind: int, seconds: float) -> None:
        seconds = min(seconds, _SLOWEST_SECONDS)
        with self._lock:
            before = self._seconds.pop(kind, seconds)
            self._seconds[kind] = before + _WEIGHT * (seconds - before)
            if len(self._seconds) > _MAX_KINDS:
                del self._seconds[next(iter(self._seconds))]

    def is_quick(self, kind: int) -> bool:
        return self._seconds.get(kind, _SLOWEST_SECONDS) <= QUICK_SECONDS

    def quick_kinds(self) -> list[int]:
        """A new page starts out knowing these."""
        with self._lock:
            return sorted(filter(self.is_quick, self._seconds))
