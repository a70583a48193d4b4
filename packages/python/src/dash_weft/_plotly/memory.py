"""How much memory a further process could take. In a container, too much would end the server."""

import contextlib
import math
import re
from pathlib import Path

#: The files with a container's limit and its use, and the name of its use without cached files.
_CONTAINERS = [
    ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory.stat", "anon"),
    ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "/sys/fs/cgroup/memory/memory.stat", "rss"),
]


def free_bytes() -> float:
    """Infinite where the system does not say."""
    free = [math.inf]
    with contextlib.suppress(OSError, ValueError):
        free.append(_number("/proc/meminfo", "MemAvailable:") * 1024)
    for limit, uses, name in _CONTAINERS:
        with contextlib.suppress(OSError, ValueError):
            free.append(int(Path(limit).read_text()) - _number(uses, name))
    return min(free)


def _number(file: str, name: str) -> int:
    found = re.search(rf"^{name} +(\d+)", Path(file).read_text(), re.MULTILINE)
    return int(found[1] if found else "")
