"""Prints the texts of the Python package as JSON, for messages.ts. "…" stands for a value."""

import ast
import json
import sys
from collections.abc import Iterator
from pathlib import Path

REPORTING_CALLS = ("warning", "error", "exit")


def text_of(node: ast.AST) -> str | None:
    if isinstance(node, ast.JoinedStr):
        return "".join(text_of(part) or "…" for part in node.values)
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value.replace("%s", "…")
    return None


def reports(node: ast.AST) -> bool:
    is_call = isinstance(node, ast.Call) and getattr(node.func, "attr", "") in REPORTING_CALLS
    return is_call or isinstance(node, ast.Raise)


def texts(node: ast.AST, is_error: bool = False) -> Iterator[dict[str, object]]:
    is_docstring = isinstance(node, ast.Expr) and text_of(node.value)
    if text := text_of(node):
        yield {"text": text, "kind": "error" if is_error else "other"}
    elif not is_docstring:
        for child in ast.iter_child_nodes(node):
            yield from texts(child, is_error or reports(node))


found = [
    {"file": file, **text}
    for file in sys.argv[1:]
    for text in texts(ast.parse(Path(file).read_text(encoding="utf-8")))
]
print(json.dumps(found))
