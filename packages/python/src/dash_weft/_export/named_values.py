"""Reads what `--values` and `--press` say."""

import base64
import csv
import json
import mimetypes
import re
from pathlib import Path
from typing import Any

from .caller import Json
from .errors import ExportError

_FORMS = "Use ID=one,two or ID=[JSON, JSON], or name a .json file."


def parse_selector(text: str) -> Any:
    """An id, `id.prop`, or a dict id as JSON, in which ALL stands for any value."""
    if not text.startswith("{"):
        return text
    source, _, prop = text.rpartition("}")
    quoted = re.sub(
        r'("(?:[^"\\]|\\.)*")|\b(ALL|MATCH)\b', lambda m: m[1] or '["ALL"]', source + "}"
    )
    try:
        pattern = json.loads(quoted)
    except ValueError:
        raise ExportError(
            f'{text} is no id. Write a dict id as JSON: {{"type":"row","index":ALL}}'
        ) from None
    return [pattern, prop.removeprefix(".")] if prop else pattern


def parse_values(text: str) -> list[Json]:
    """Gives entries of `values` for the explorer's plan."""
    if "=" not in text or (text.endswith(".json") and Path(text).is_file()):
        return _from_file(Path(text))
    # A dict id may hold an equals sign.
    at = text.find("=", text.find("}") if text.startswith("{") else 0)
    name, given = text[:at], text[at + 1 :]
    if at <= 0 or not given:
        raise ExportError(f"--values {text} lacks an id or its values. {_FORMS}")
    if given.startswith("["):
        try:
            return [_entry(name, json.loads(given))]
        except ValueError as error:
            raise ExportError(f"The values of {name} are not JSON: {error}") from None
    words = next(csv.reader([given]))
    if all(word.startswith("@") for word in words):
        return _uploads(name, [Path(word[1:]) for word in words])
    return [_entry(name, words, is_text=True)]


def _entry(name: str, values: Any, is_text: bool = False) -> Json:
    if not isinstance(values, list):
        raise ExportError(f"The values of {name} must be a list, not {json.dumps(values)}.")
    return {"selector": parse_selector(name), "values": values, "isText": is_text}


def _from_file(path: Path) -> list[Json]:
    try:
        table = json.loads(path.read_bytes())
    except OSError:
        raise ExportError(f"--values {path}: there is no such file. {_FORMS}") from None
    except ValueError as error:
        raise ExportError(f"{path} is not JSON: {error}") from None
    if not isinstance(table, dict):
        raise ExportError(f'{path} must hold lists by id, such as {{"name": ["Ann", "Bo"]}}.')
    return [_entry(name, values) for name, values in table.items()]


def _uploads(name: str, paths: list[Path]) -> list[Json]:
    """A browser reports a file as a data URL, and its name beside it."""
    contents = []
    for path in paths:
        if not path.is_file():
            raise ExportError(
                f'--values {name}: there is no file {path}. For text with an @, use {name}=["@text"]'
            )
        kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
        contents.append(f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}")
    names = {**_entry(f"{name}.filename", [path.name for path in paths]), "isOptional": True}
    return [_entry(f"{name}.contents", contents), names]
