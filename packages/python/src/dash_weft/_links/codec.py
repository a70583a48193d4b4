"""The readable form of a link. docs/link-format.md defines it, and the browser has its twin."""

import ast
import json
import math
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal
from urllib.parse import quote, unquote_plus

MAX_DEPTH = 32
TOO_DEEP = f"it is nested more than {MAX_DEPTH} deep"
EXPLICIT = "~"
NUMBER = re.compile(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)(e[-+]?[0-9]+)?", re.IGNORECASE)
SURROGATE = re.compile("[\ud800-\udfff]")


class BadValueError(ValueError):
    pass


@dataclass(frozen=True)
class Shape:
    """What is expected of a key. Python sees no component, so it goes by a sample value."""

    kind: Literal["text", "number", "boolean", "any"]
    is_list: bool

    @classmethod
    def of(cls, sample: Any) -> "Shape":
        is_list = isinstance(sample, list | tuple)
        types = {type(item) for item in (sample if is_list else [sample])}
        if types == {bool}:
            return cls("boolean", is_list)
        return cls("number" if types and types <= {int, float} else "any", is_list)


def key_for(component_id: Any, prop: str) -> str:
    name = component_id
    if isinstance(name, dict):
        parts = [f"{k}:{_text(v)}" for k, v in sorted(name.items()) if k != "type"]
        name = ",".join([_text(name["type"]), *parts] if "type" in name else parts)
    return name if prop == "value" else f"{name}.{prop}"


def is_abbreviation(short: str, key: str) -> bool:
    """The page writes the key of a long dict id as a word and its FNV-1a hash: `age~k3f9a2`."""
    digits = re.fullmatch(r"[\w-]*~([0-9a-z]{1,7})(\.\w+)?", short)
    if not digits:
        return False
    total = 0x811C9DC5
    for unit in memoryview(key.encode("utf-16", "surrogatepass")).cast("H")[1:]:
        total = (total ^ unit) * 0x01000193 % 2**32
    return total == int(digits[1], 36)


def write_pairs(key: str, value: Any) -> list[str]:
    """`value` must be plain JSON data."""
    check_data(value)
    return [f"{_escape(key)}={_escape(text)}" for text in _write_value(value)]


def split_query(query: str) -> dict[str, list[str | None]]:
    """The texts of each key. None stands for one whose escapes are broken."""
    found: dict[str, list[str | None]] = {}
    for pair in filter(None, query.split("&")):
        key, _, text = re.sub(r"^(amp;)+", "", pair, flags=re.IGNORECASE).partition("=")
        found.setdefault(_unescape(key) or key, []).append(_unescape(text))
    return found


def read_value(given: list[str | None], shape: Shape) -> Any:
    if None in given:
        raise BadValueError("it is cut short")
    texts = [str(text) for text in (given if shape.is_list else given[-1:])]
    if len(texts) > 1:
        return [_read_item(text, shape) for text in texts]
    text = texts[0]
    if text.startswith(EXPLICIT):
        try:
            value = json.loads(text[1:], parse_constant=int)
        except (ValueError, RecursionError):
            if text[1:2] in ('"', "[", "{"):
                raise BadValueError(TOO_DEEP if _is_too_deep(text) else "it is cut short") from None
        else:
            return _check(value, shape)
    is_free = shape.kind in ("text", "any")
    if text == "" and (shape.is_list or not is_free):
        return [] if shape.is_list else None
    marks = ('"', "[", "{") if shape.is_list or shape.kind == "any" else ('"',)
    if not is_free or text.startswith(marks):
        try:
            return _read_literal(text, shape)
        except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
            pass
    if not shape.is_list:
        return _read_item(text, shape)
    return [_read_item(item, shape) for item in ([text] if is_free else re.split(r"\s*,\s*", text))]


def check_data(value: Any, depth: int = 0) -> None:
    if isinstance(value, float) and not math.isfinite(value):
        raise BadValueError("it is out of range")
    if not isinstance(value, list | dict):
        return
    if depth >= MAX_DEPTH:
        raise BadValueError(TOO_DEEP)
    if isinstance(value, dict):
        is_component = {"type", "namespace", "props"} <= value.keys()
        if is_component or value.keys() & {"__proto__", "$$typeof", "__dash_patch_update"}:
            raise BadValueError("it is not plain data")
    for inner in value.values() if isinstance(value, dict) else value:
        check_data(inner, depth + 1)


def _is_too_deep(text: str) -> bool:
    """For JSON that does not parse, as the parser gives out on deep nesting."""
    depth, is_text = 0, False
    for token in re.findall(r'\\.|["[\]{}]', text, flags=re.DOTALL):
        if token == '"':
            is_text = not is_text
        elif not is_text and len(token) == 1:
            depth += 1 if token in "[{" else -1
        if depth > MAX_DEPTH:
            return True
    return False


def _write_value(value: Any) -> list[str]:
    items = value if isinstance(value, list) else [value]
    if items and all(isinstance(item, str | int | float) for item in items):
        texts = [_text(item) for item in items]
        try:
            read = read_value(list(texts), Shape.of(value))
            # `True == 1`, so the comparison is of JSON.
            if _json(read) == _json(value) and not SURROGATE.search("".join(texts)):
                return texts
        except BadValueError:
            pass
    return [EXPLICIT + _json(value)]


def _read_item(text: str, shape: Shape) -> Any:
    if shape.kind == "number":
        if not NUMBER.fullmatch(text.strip()) or not math.isfinite(float(text)):
            raise BadValueError("it is not a number")
        return int(text) if text.strip().lstrip("+-").isdigit() else float(text)
    if shape.kind == "boolean":
        if text.lower() not in ("true", "false", "1", "0"):
            raise BadValueError("it is not true or false")
        return text.lower() in ("true", "1")
    return text


def _read_literal(text: str, shape: Shape) -> Any:
    """Older, hand-made links hold quoted text and Python's lists and constants."""
    if len(text) > 10_000:
        raise BadValueError("it is too long for a hand-made link")
    try:
        literal = json.loads(text, parse_constant=int)
    except ValueError:
        literal = json.loads(json.dumps(ast.literal_eval(text)))
    if isinstance(literal, str):
        literal = _read_item(literal, shape)
    wrap = shape.is_list and literal is not None and not isinstance(literal, list)
    return _check([literal] if wrap else literal, shape)


def _check(value: Any, shape: Shape) -> Any:
    check_data(value)
    if value is None or value == "" or shape.kind == "any":
        return value
    if isinstance(value, list) and not shape.is_list:
        raise BadValueError("it is a list")
    for item in value if isinstance(value, list) else [value]:
        if shape.kind == "text" and isinstance(item, list | dict):
            raise BadValueError("it is not text")
        if shape.kind != "text" and Shape.of([item]).kind != shape.kind:
            raise BadValueError(
                f"it is not {'a number' if shape.kind == 'number' else 'true or false'}"
            )
    return value


def _text(item: Any) -> str:
    """As JavaScript's `String` writes it."""
    if isinstance(item, float):
        if item == 0 or 1e-6 <= abs(item) < 1e21:
            return format(Decimal(repr(item + 0)).normalize(), "f")
        return re.sub(r"e([-+])0*", r"e\1", repr(item))
    return json.dumps(item) if isinstance(item, bool) else str(item)


def _json(value: Any) -> str:
    """As JavaScript's `JSON.stringify` writes it."""
    if isinstance(value, list):
        return f"[{','.join(map(_json, value))}]"
    if isinstance(value, dict):
        return "{" + ",".join(f"{_json(k)}:{_json(v)}" for k, v in value.items()) + "}"
    if isinstance(value, float):
        return _text(value)
    return SURROGATE.sub(lambda m: f"\\u{ord(m[0]):04x}", json.dumps(value, ensure_ascii=False))


def _escape(text: str) -> str:
    return re.sub(r"[.~_,/:-]\Z", lambda m: f"%{ord(m[0]):02X}", quote(text, safe=",/:"))


def _unescape(text: str) -> str | None:
    try:
        return unquote_plus(text, errors="strict")
    except UnicodeDecodeError:
        return None
