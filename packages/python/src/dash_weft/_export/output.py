"""Puts a finished export in its place. An earlier export stays as it is until the new one is whole."""

import json
import os
import shutil
import tempfile
from pathlib import Path

from .errors import ExportError
from .page import SIGNATURE

#: Lists the files of a folder that the export wrote. Any other file there is the author's.
LISTING = ".weft-export.json"


def is_single_file(target: Path) -> bool:
    return target.suffix.lower() in (".html", ".htm") and not target.is_dir()


def check_target(target: Path) -> None:
    """Called before the work too, so that no time is spent on an export that cannot be written."""
    if is_single_file(target):
        if target.exists() and SIGNATURE.encode() not in target.read_bytes()[:100_000]:
            raise ExportError(
                f"{target} is there already, and is not an export. Choose another name, or remove it."
            )
    elif target.exists() and not target.is_dir():
        raise ExportError(f"{target} is a file. Name a folder, or a file that ends in .html.")
    elif (
        target.is_dir()
        and _listed(target) is None
        and any(not _is_hidden(entry) for entry in target.iterdir())
    ):
        raise ExportError(
            f"{target} has files in it, and is not an export. Choose a new or an empty folder."
        )
    nearest = next(folder for folder in target.resolve().parents if folder.exists())
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        raise ExportError(
            f"{target} cannot be written, as {nearest} is not a folder that you may write to."
        )


def write_file(target: Path, content: bytes) -> None:
    check_target(target)
    target = target.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def write_folder(target: Path, files: dict[str, bytes]) -> None:
    """The new files go in beside the old ones, and the page is replaced last, in one step.

    So the folder itself stays, and with it what the author has put there, such as `.git` or `CNAME`.
    """
    check_target(target)
    target = target.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    old = _listed(target) or set()
    # GitHub Pages would otherwise leave out assets whose names begin with an underscore.
    files = {".nojekyll": b"", **files}
    for path in files:
        if path not in old and path != ".nojekyll" and (target / path).exists():
            raise ExportError(
                f"The export needs the name {target / path}, which one of your files has. Move that file."
            )
    target.mkdir(exist_ok=True)
    staging = Path(tempfile.mkdtemp(prefix=".weft-new-", dir=target))
    try:
        for path, content in files.items():
            (staging / path).parent.mkdir(parents=True, exist_ok=True)
            (staging / path).write_bytes(content)
        # From here on nothing needs room on the disk. If it stops, the next export knows both sets.
        _write_listing(target, staging, old | set(files))
        for path in sorted(files, key=lambda path: path == "index.html"):
            (target / path).parent.mkdir(parents=True, exist_ok=True)
            (staging / path).replace(target / path)
        for path in old - set(files):
            _remove(target, path)
        _write_listing(target, staging, set(files))
    finally:
        shutil.rmtree(staging)


def _is_hidden(entry: Path) -> bool:
    return entry.name.startswith(".")


def _listed(folder: Path) -> set[str] | None:
    try:
        paths = json.loads((folder / LISTING).read_text(encoding="utf-8"))["files"]
        return {
            path for path in paths if (folder / path).resolve().is_relative_to(folder.resolve())
        }
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _write_listing(folder: Path, staging: Path, paths: set[str]) -> None:
    (staging / LISTING).write_text(json.dumps({"files": sorted(paths)}, indent=0), encoding="utf-8")
    (staging / LISTING).replace(folder / LISTING)


def _remove(folder: Path, path: str) -> None:
    (folder / path).unlink(missing_ok=True)
    for parent in (folder / path).parents:
        if parent == folder or not parent.is_dir() or any(parent.iterdir()):
            break
        parent.rmdir()
