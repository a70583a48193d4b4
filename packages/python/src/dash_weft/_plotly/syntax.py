"""Parses JavaScript, and finds which outer variables a piece of it uses."""

import functools
from collections import defaultdict
from collections.abc import Container, Iterator

import tree_sitter_javascript
from tree_sitter import Language, Node, Parser, Query, QueryCursor

_JAVASCRIPT = Language(tree_sitter_javascript.language())
_NAMES = """
[(identifier) (shorthand_property_identifier) (shorthand_property_identifier_pattern)] @name
"""
#: The nodes between a declared name and its declaration, each with the field that holds the name.
_PATTERNS = {
    "array_pattern": None,
    "object_pattern": None,
    "rest_pattern": None,
    "pair_pattern": "value",
    "assignment_pattern": "left",
    "object_assignment_pattern": "left",
}
_FUNCTIONS = {
    "arrow_function",
    "class_static_block",
    "function_declaration",
    "function_expression",
    "generator_function",
    "generator_function_declaration",
    "method_definition",
}

#: Where a local variable can be seen: the first byte, and the one after the last.
Scope = tuple[int, int]


def parse(source: bytes) -> Node:
    return Parser(_JAVASCRIPT).parse(source).root_node


def text_of(node: Node | None) -> str:
    return (node.text or b"").decode() if node else ""


def search(query: str) -> QueryCursor:
    return QueryCursor(_compiled(query))


@functools.cache
def _compiled(query: str) -> Query:
    compiled: Query = Query(_JAVASCRIPT, query)
    return compiled


def outer_uses(code: Node, names: Container[str]) -> Iterator[tuple[str, bool]]:
    """Each of `names` that `code` uses, and whether it assigns to it.

    A local variable of the same name is no use. One that is declared in a way that is not known here
    does count, so an error can only keep too much code together.
    """
    by_name: dict[str, list[Node]] = defaultdict(list)
    for node in search(_NAMES).captures(code).get("name", []):
        if (name := text_of(node)) in names:
            by_name[name].append(node)
    for name, nodes in by_name.items():
        places = [(node.start_byte, *_place_of(node)) for node in nodes]
        scopes = [scope for _, field, owner in places if (scope := _scope_of(field, owner))]
        local = [(start, end) for start, end in scopes if start >= code.start_byte]
        uses = [
            _assigns(field, owner)
            for at, field, owner in places
            if not any(start <= at < end for start, end in local)
        ]
        if uses:
            yield name, any(uses)


def _place_of(name: Node) -> tuple[Node, Node]:
    """The name, or the whole pattern that it is bound in, and the node that holds that."""
    node = name
    while (owner := node.parent) and owner.type in _PATTERNS:
        field = _PATTERNS[owner.type]
        if field and owner.child_by_field_name(field) != node:
            break
        node = owner
    return node, owner or node


def _scope_of(node: Node, owner: Node) -> Scope | None:
    """The scope, if `node` is declared here."""

    def is_field(field: str) -> bool:
        return owner.child_by_field_name(field) == node

    if owner.type == "formal_parameters" and owner.parent:
        return owner.start_byte, owner.parent.end_byte
    if owner.type in ("arrow_function", "catch_clause") and is_field("parameter"):
        return owner.byte_range
    if owner.type in ("function_expression", "class") and is_field("name"):
        return owner.byte_range
    if owner.type.endswith("_declaration") and is_field("name") and owner.parent:
        return owner.parent.byte_range
    if owner.type == "for_in_statement" and is_field("left"):
        kind = text_of(owner.child_by_field_name("kind"))
        return _function_body(owner) if kind == "var" else owner.byte_range if kind else None
    if owner.type == "variable_declarator" and is_field("name") and (declaration := owner.parent):
        if declaration.type == "variable_declaration":
            return _function_body(declaration)
        return declaration.parent.byte_range if declaration.parent else None
    return None


def _function_body(node: Node | None) -> Scope | None:
    while node and node.type not in _FUNCTIONS:
        node = node.parent
    body = node.child_by_field_name("body") if node else None
    return body.byte_range if body else None


def _assigns(node: Node, owner: Node) -> bool:
    kinds = ("assignment_expression", "augmented_assignment_expression", "for_in_statement")
    is_target = owner.type in kinds and owner.child_by_field_name("left") == node
    return is_target or owner.type == "update_expression"
