"""Reads JSON as it would come back from a browser.

A value that skips the trip must reach a callback just as if it had made it. JavaScript has one type
of number, so `1.0` comes back as `1`, and it puts the keys that look like indexes first.
"""

import json
import math
from decimal import Decimal
from typing import Any

_EXACT = 2**53
_SHAPES = bytes.maketrans(b"123456789[-: \n", b"000000000,,:,,")


def loads(text: bytes) -> Any:
    # Hooks slow the parser down, so two of them are left out where the text shows no need.
    shapes = text.translate(_SHAPES)
    has_long = any(start + b"0" * 16 in shapes for start in (b",", b":")) or text[:1] not in b"[{"
    return json.loads(
        text,
        parse_float=_number,
        parse_int=_number if has_long else None,
        object_hook=_indexes_first if b'0":' in shapes else None,
    )


def _number(text: str) -> float | None:
    number = float(text)
    if not number.is_integer():
        return number if math.isfinite(number) else None
    if -_EXACT <= number <= _EXACT:
        return int(number)
    return int(Decimal(repr(number))) if abs(number) < 1e21 else number


def _indexes_first(record: dict[str, Any]) -> dict[str, Any]:
    indexes = sorted((key for key in record if _is_index(key)), key=int)
    return {**dict.fromkeys(indexes), **record} if indexes else record


def _is_index(key: str) -> bool:
    is_digits = len(key) <= 10 and key.isascii() and key.isdigit()
    return is_digits and str(int(key)) == key and int(key) < 2**32 - 1
