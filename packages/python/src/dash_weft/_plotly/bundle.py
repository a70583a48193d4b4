"""Reads plotly.js 3 or later, which esbuild has made into one function of lazy modules:

    var Plotly = (() => {
        var a = wrap((exports, module) => { ... }), b = wrap(...);
        var main = wrap((exports, module) => { core().register([bar(), pie(), ...]); });
        return main();
    })();

A module does nothing until it is called. So one that is left out, with all that refer to it, cannot
be missed. Whatever else stands in that function counts as run at once, and is never left out.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from tree_sitter import Node

from .syntax import outer_uses, parse, search, text_of

_FUNCTIONS = ("arrow_function", "function_expression")
_PROPERTIES = """
(pair key: (property_identifier) @key value: (string (string_fragment) @value))
(assignment_expression
  left: (member_expression property: (property_identifier) @key)
  right: (string (string_fragment) @value))
"""
_REGISTER = """
(call_expression
  function: (member_expression property: (property_identifier) @method (#eq? @method "register"))
  arguments: (arguments . (array) @list .))
"""


class UnexpectedFileError(Exception):
    """The file does not have the form that can be cut."""


@dataclass(eq=False)
class Unit:
    """One declaration or statement of the function."""

    name: str | None
    code: bytes
    #: It does nothing until other code uses it.
    is_lazy: bool
    #: The units that must be there before this one is used.
    needs: set["Unit"] = field(default_factory=set)


@dataclass
class Bundle:
    #: The text before and after the units.
    head: bytes
    tail: bytes
    #: In their order, without the main module.
    units: list[Unit]
    #: The main module. Its code is `before_list`, the list of what it registers, and `after_list`.
    main: Unit
    before_list: bytes
    after_list: bytes
    #: What it registers: each module, and its trace type if it is one.
    registered: list[tuple[Unit, str | None]]


def read_bundle(source: bytes) -> Bundle:
    root = parse(source)
    _expect(not root.has_error, "it has a syntax error")
    *statements, last = [one for one in _body_of(root).named_children if one.type != "comment"]
    nodes = dict(_units_in(statements))
    by_name = {unit.name: unit for unit in nodes if unit.name}
    _expect(len(by_name) == sum(bool(unit.name) for unit in nodes), "a name is declared twice")
    _link(nodes, by_name)

    _expect(last.type == "return_statement", "its function does not end with a return")
    main = _module_called(last.named_children[0], by_name)
    lists = search(_REGISTER).captures(nodes[main]).get("list", [])
    _expect(len(lists) == 1, "its main module does not register one list of modules")
    modules = [_module_called(call, by_name) for call in lists[0].named_children]
    main.needs -= set(modules)
    registered = [(module, _trace_type(module, nodes)) for module in modules]
    types = [name for _, name in registered if name]
    _expect(len(types) == len(set(types)) > 0, "its trace types cannot be told apart")
    return Bundle(
        head=source[: statements[0].start_byte],
        tail=source[last.start_byte :],
        units=[unit for unit in nodes if unit is not main],
        main=main,
        before_list=b"var " + source[nodes[main].start_byte : lists[0].start_byte],
        after_list=source[lists[0].end_byte : nodes[main].end_byte] + b";",
        registered=registered,
    )


def _expect(condition: object, otherwise: str) -> None:
    if not condition:
        raise UnexpectedFileError(otherwise)


def _body_of(root: Node) -> Node:
    """The body of the function whose result is assigned to `Plotly`."""
    node, is_inside = root, False
    while node.named_children:
        node = max(node.named_children, key=lambda child: child.end_byte - child.start_byte)
        if node.type == "variable_declarator":
            is_inside = text_of(node.child_by_field_name("name")) == "Plotly"
        if is_inside and node.type == "statement_block":
            return node
    raise UnexpectedFileError("it is not a bundle of lazy modules, as plotly.js 3 and later are")


def _units_in(statements: list[Node]) -> Iterator[tuple[Unit, Node]]:
    wrappers: set[str] = set()
    for statement in statements:
        if statement.type == "variable_declaration":
            for node in statement.named_children:
                name, value = map(node.child_by_field_name, ("name", "value"))
                _expect(name and name.type == "identifier", "it declares a pattern")
                if value and _is_wrapper(value):
                    wrappers.add(text_of(name))
                code = b"var %s;" % (node.text or b"")
                yield Unit(text_of(name), code, _is_lazy(value, wrappers)), node
        elif statement.type in ("function_declaration", "generator_function_declaration"):
            name = statement.child_by_field_name("name")
            yield Unit(text_of(name), statement.text or b"", True), statement
        else:
            _expect(statement.type == "expression_statement", f"it has a {statement.type}")
            code = (statement.text or b"") + b";"
            yield Unit(None, code, _exports_table(statement) is not None), statement


def _is_wrapper(value: Node) -> bool:
    """`(...) => () => ...`: to call it only makes a function."""
    body = value.child_by_field_name("body")
    return value.type == "arrow_function" and body is not None and body.type == "arrow_function"


def _is_lazy(value: Node | None, wrappers: set[str]) -> bool:
    if value is None or value.type in _FUNCTIONS:
        return True
    if value.type == "object":
        return not value.named_children
    arguments = value.child_by_field_name("arguments")
    return (
        value.type == "call_expression"
        and text_of(value.child_by_field_name("function")) in wrappers
        and arguments is not None
        and all(argument.type in _FUNCTIONS for argument in arguments.named_children)
    )


def _exports_table(statement: Node) -> str | None:
    """The `table` of `fill(table, {name: () => value})`, by which a module lists its exports."""
    arguments = statement.named_children[0].child_by_field_name("arguments")
    given = arguments.named_children if arguments else []
    if [node.type for node in given] != ["identifier", "object"]:
        return None
    values = [pair.child_by_field_name("value") for pair in given[1].named_children]
    return text_of(given[0]) if all(one and one.type in _FUNCTIONS for one in values) else None


def _link(nodes: dict[Unit, Node], by_name: dict[str, Unit]) -> None:
    users: dict[Unit, set[Unit]] = defaultdict(set)
    changing: set[Unit] = set()
    for unit, node in nodes.items():
        for name, is_assigned in outer_uses(node, by_name):
            other = by_name[name]
            unit.needs |= {other} - {unit}
            users[other].add(unit)
            if is_assigned:
                changing.add(other)
        if node.type == "variable_declarator" and not node.child_by_field_name("value"):
            changing.add(unit)
        elif node.type == "expression_statement" and (table := _exports_table(node)):
            _expect(table in by_name, "it fills a table that it does not declare")
            by_name[table].needs.add(unit)
    # A part gets a copy of each variable of another. One that changes must stay with all its users.
    for unit in changing:
        unit.needs |= users[unit] - {unit}


def _module_called(call: Node, by_name: dict[str, Unit]) -> Unit:
    name = text_of(call.child_by_field_name("function"))
    _expect(name in by_name and text_of(call) == f"{name}()", "it calls what is not a module")
    return by_name[name]


def _trace_type(module: Unit, nodes: dict[Unit, Node]) -> str | None:
    """The `name` beside the nearest `moduleType: "trace"`. A module often only passes on another."""
    level, seen = {module}, {module}
    while level:
        found = {pair for unit in level for pair in _declared_modules(unit, nodes[unit])}
        if found:
            kind, name = found.pop()
            return name if kind == "trace" and not found else None
        level = {other for unit in level for other in unit.needs} - seen
        seen |= level
    return None


def _declared_modules(unit: Unit, node: Node) -> Iterator[tuple[str, str]]:
    if b"moduleType" not in unit.code:
        return
    matches = search(_PROPERTIES).matches(node)
    pairs = [(text_of(found["key"][0]), text_of(found["value"][0])) for _, found in matches]
    for (key, kind), (next_key, name) in itertools.pairwise(pairs):
        if (key, next_key) == ("moduleType", "name"):
            yield kind, name
