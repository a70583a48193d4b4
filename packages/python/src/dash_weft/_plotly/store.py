"""The parts of the installed plotly.js: made once for all workers, while no visitor waits."""

import contextlib
import functools
import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

import plotly

from .._background import Background
from .._cache.disk import DiskCache, temporary_folder
from .memory import free_bytes

DISK_BYTES = 64 * 2**20
DISK_SECONDS = 30 * 24 * 3600
#: The parser needs about 350 MB. So it runs in a process of its own, which gives them back.
NEEDS_BYTES = 500 * 2**20
PATIENCE_SECONDS = 300
NOT_YET = (
    "Weft is splitting plotly.js into smaller files. That takes a few seconds, once. "
    "Until then, pages get the whole file."
)
#: Chromium then compiles the whole script on another thread, while it arrives. Without this line it
#: compiles each module on the main thread, which is most of the time that plotly.js takes to start.
COMPILE_HINT = b"//# allFunctionsCalledOnLoad\n"


@dataclass(frozen=True)
class Parts:
    #: The hash of their content.
    version: str
    #: The names of the scripts that each trace type needs beside the core.
    files: dict[str, list[str]]


class PartStore:
    def __init__(self) -> None:
        #: The parts, or the reason why there will be none.
        self._known: Parts | str | None = None
        self._background = Background(self._cut_once)

    @functools.cached_property
    def _folder(self) -> Path:
        return temporary_folder("weft-plotly")

    @functools.cached_property
    def _disk(self) -> DiskCache:
        return DiskCache(self._folder, DISK_BYTES, DISK_SECONDS)

    def parts(self) -> Parts | str:
        """The parts, or the reason why there are none now. It starts the cutting, and never waits."""
        try:
            self._known = self._known or self._read()
        except OSError as error:
            return f"its parts cannot be kept: {error}"
        if not self._known and not self._background.wake():
            self._known = "this host allows no threads"
        return self._known or NOT_YET

    def script(self, version: str, name: str) -> bytes | None:
        """If the disk has lost it, all are made again."""
        with contextlib.suppress(OSError):
            if script := self._disk.get(f"{version} {name}"):
                return script
            parts = self.parts()
            if isinstance(parts, Parts) and parts.version == version and name in _names_in(parts):
                self._disk.discard(_key())
                self._known = None
                self.parts()
        return None

    def cut_here(self) -> None:
        """Does the work in this process."""
        from .bundle import UnexpectedFileError, read_bundle
        from .cut import cut

        try:
            made = cut(read_bundle(_source().read_bytes()))
        except UnexpectedFileError as error:
            self._put(_key(), json.dumps(str(error)).encode())
            return
        scripts = sorted((name, COMPILE_HINT + code) for name, code in made.scripts.items())
        version = hashlib.sha256(b"".join(script for _, script in scripts)).hexdigest()[:16]
        for name, script in scripts:
            self._put(f"{version} {name}", script)
        self._put(_key(), json.dumps(asdict(Parts(version, made.files))).encode())

    def _put(self, key: str, value: bytes) -> None:
        if not self._disk.put(key, value):
            raise OSError("The folder for temporary files has no room.")

    def _read(self) -> Parts | str | None:
        found = json.loads(self._disk.get(_key()) or "null")
        return Parts(**found) if isinstance(found, dict) else found

    def _cut_once(self) -> None:
        try:
            # This makes the folder, and fails early if it cannot be written.
            self._put("trial", b"")
            with _alone_in(self._folder) as is_alone:
                if is_alone and not self._known and not self._read():
                    _cut_in_another_process()
                    self._known = self._read() or "its parts were not kept"
        except (OSError, subprocess.SubprocessError) as error:
            self._known = str(error)


@contextlib.contextmanager
def _alone_in(folder: Path) -> Iterator[bool]:
    """Gives False if another worker is at work. Servers on Windows have only one."""
    if sys.platform == "win32":
        yield True
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        yield False
    else:
        yield True
    finally:
        os.close(handle)


def _names_in(parts: Parts) -> set[str]:
    return {"core"}.union(*parts.files.values())


def _source() -> Path:
    return Path(plotly.__file__).parent / "package_data" / "plotly.min.js"


@functools.cache
def _key() -> str:
    """It changes with plotly.js, and with the code that cuts it."""
    files = [_source(), *sorted(Path(__file__).parent.glob("*.py"))]
    return str([(str(file), file.stat().st_size, file.stat().st_mtime) for file in files])


def _cut_in_another_process() -> None:
    if free_bytes() < NEEDS_BYTES:
        raise OSError(f"That needs {NEEDS_BYTES // 2**20} MB of free memory.")
    ended = subprocess.run(
        [_python(), "-m", __package__],
        cwd=Path(__file__).parent,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=PATIENCE_SECONDS,
    )
    if ended.returncode:
        said = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise OSError(said or f"The process ended with {ended.returncode}.")


def _python() -> str:
    """Under uWSGI, and in a frozen app, `sys.executable` would start the server again."""
    for path in (Path(sys.executable or ""), Path(sys.prefix, "bin", "python3")):
        if path.name.lower().startswith("python") and path.is_file() and not hasattr(sys, "frozen"):
            return str(path)
    raise OSError("There is no Python to start for it.")


store = PartStore()
