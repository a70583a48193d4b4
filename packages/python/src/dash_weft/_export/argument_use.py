"""Reads from a callback's source how much of each argument it can use.

Where the source proves that the order of a list, or the size of a count, makes no difference, one
call stands for many. In every case of doubt the answer is "all".
"""

import ast
import builtins
import functools
import inspect
import re
import textwrap
from types import CodeType, FunctionType
from typing import Any

#: packages/export/src/results/key.ts says what each means.
_PRESSED, _MEMBERS = "pressed", "members"
_EITHER = frozenset({_PRESSED, _MEMBERS})
_NEITHER: frozenset[str] = frozenset()
#: Code with these can reach a variable without naming it, as `df.query("a == @b")` does.
_LOOKS_UP_NAMES = {"locals", "vars", "eval", "exec", "query", "currentframe", "_getframe"}
#: Comparisons that give the same answer for every count above zero.
_SAME_ABOVE_ZERO = {ast.Gt: 0, ast.LtE: 0, ast.Eq: 0, ast.NotEq: 0, ast.GtE: 1, ast.Lt: 1}
#: A variable in a query of pandas. With `test` and `end`, a column is only looked up in it.
_IN_QUERY = (
    r"(?P<test>(?:^|[(&|]|\band\b|\bor\b)\s*(?:\w+|`[^`]+`)\s*(?:\s(?:not\s+)?in\s|==|!=)\s*)?"
    r"[@$]\s*{}\b(?P<end>(?=\s*(?:$|[)&|]|and\b|or\b)))?"
)
_DEEPEST_HELPER = 3


def uses_of(function: Any, count: int) -> list[str]:
    """For a function that takes `count` arguments by position."""
    source = _parse(function) if isinstance(function, FunctionType) else None
    if source is None:
        return ["all"] * count
    names = [argument.arg for argument in source.positional]
    rest = source.tree.args.vararg
    names += [rest.arg] * (count - len(names)) if rest else []
    if len(names) < count:
        return ["all"] * count
    return [
        _use_of(source, name, is_rest=bool(rest and name == rest.arg)) for name in names[:count]
    ]


def names_set_props(function: Any) -> bool:
    """Whether the function itself, or one inside it, calls `set_props`."""

    def names(code: CodeType) -> bool:
        inner = (one for one in code.co_consts if isinstance(one, CodeType))
        return "set_props" in code.co_names or any(map(names, inner))

    code = getattr(inspect.unwrap(function), "__code__", None)
    return code is not None and names(code)


class _Source:
    def __init__(
        self, function: FunctionType, tree: ast.FunctionDef | ast.AsyncFunctionDef
    ) -> None:
        self.function = function
        self.tree = tree
        self.positional = [*tree.args.posonlyargs, *tree.args.args]
        self.nodes = [node for statement in tree.body for node in ast.walk(statement)]
        self.parents = {child: node for node in self.nodes for child in ast.iter_child_nodes(node)}
        #: The method and the text of each `df.query("...")` whose text is written out.
        self.queries: set[ast.AST] = set()
        for node in self.nodes:
            match node:
                case ast.Call(ast.Attribute(attr="query"), [ast.Constant(str())], []):
                    self.queries |= {node.func, *node.args}

    def reads_of(self, name: str) -> list[ast.Name]:
        return [
            node
            for node in self.nodes
            if isinstance(node, ast.Name)
            and node.id == name
            and (isinstance(node.ctx, ast.Load) or isinstance(self.parents[node], ast.AugAssign))
        ]

    def may_hide_read(self, name: str) -> bool:
        word = re.compile(rf"[@$]{re.escape(name)}\b")
        return any(
            getattr(node, "id", getattr(node, "attr", None)) in _LOOKS_UP_NAMES
            or (isinstance(node, ast.Constant) and bool(word.search(str(node.value))))
            for node in self.nodes
            if node not in self.queries
        )

    def queried(self, name: str) -> list[frozenset[str]]:
        """For each `@name` in a plain query, the uses that hold there."""
        pattern = re.compile(_IN_QUERY.format(re.escape(name)))
        return [
            frozenset({_MEMBERS}) if found["test"] and found["end"] is not None else _NEITHER
            for node in self.queries
            if isinstance(node, ast.Constant)
            for found in pattern.finditer(str(node.value))
        ]

    def global_named(self, node: ast.expr) -> Any:
        """What a name stands for, if it is a global or a builtin."""
        code = self.function.__code__
        bound = {*code.co_varnames, *code.co_freevars, *code.co_cellvars}
        if not isinstance(node, ast.Name) or node.id in bound:
            return None
        return self.function.__globals__.get(node.id, getattr(builtins, node.id, None))


@functools.cache
def _parse(function: FunctionType) -> _Source | None:
    # A decorator, such as a cache, sees the arguments too.
    if hasattr(function, "__wrapped__"):
        return None
    try:
        tree = ast.parse(textwrap.dedent(inspect.getsource(function.__code__))).body[0]
    except (OSError, SyntaxError, TypeError):
        return None
    if (
        isinstance(tree, ast.FunctionDef | ast.AsyncFunctionDef)
        and tree.name == function.__code__.co_name
    ):
        return _Source(function, tree)
    return None


def _use_of(source: _Source, name: str, is_rest: bool) -> str:
    if source.may_hide_read(name):
        return "all"
    if not source.reads_of(name) and not source.queried(name):
        return "none"
    fits = _NEITHER if is_rest else _fits(source, name, 0)
    # A value that is only tested fits both. It is far more often a count than a list.
    return _PRESSED if _PRESSED in fits else _MEMBERS if fits else "all"


def _fits(source: _Source, name: str, depth: int) -> frozenset[str]:
    """The uses that hold for every read of the variable."""
    if source.may_hide_read(name):
        return _NEITHER
    return _EITHER.intersection(
        *(_fits_read(source, read, depth) for read in source.reads_of(name)), *source.queried(name)
    )


def _fits_read(source: _Source, node: ast.expr, depth: int) -> frozenset[str]:
    parent = source.parents.get(node)
    match parent:
        case ast.If(test=test) | ast.While(test=test) | ast.IfExp(test=test) if test is node:
            return _EITHER
        case ast.UnaryOp(op=ast.Not()):
            return _EITHER
        case ast.BoolOp() | ast.IfExp():
            # `a or b` hands the value on.
            return _fits_read(source, parent, depth)
        case ast.Compare(left=left, ops=[operator], comparators=[right]):
            return _fits_comparison(operator, right) if left is node else _fits_right(operator)
        case ast.Call(func=ast.Attribute(attr="isin" | "is_in"), args=[only]) if only is node:
            return frozenset({_MEMBERS})
        case ast.Call(func=callee, args=arguments, keywords=keywords) if node in arguments:
            function = source.global_named(callee)
            if function is bool or (function is isinstance and arguments[0] is node):
                return _EITHER
            if function in (len, sorted) and not keywords:
                return frozenset({_MEMBERS})
            if not any(isinstance(argument, ast.Starred) for argument in arguments):
                return _fits_helper(function, arguments.index(node), depth)
    return _NEITHER


def _fits_right(operator: ast.cmpop) -> frozenset[str]:
    return frozenset({_MEMBERS}) if isinstance(operator, ast.In | ast.NotIn) else _NEITHER


def _fits_comparison(operator: ast.cmpop, right: ast.expr) -> frozenset[str]:
    is_equality = isinstance(operator, ast.Is | ast.IsNot | ast.Eq | ast.NotEq)
    match right:
        case ast.Constant(value=None) | ast.List(elts=[]) if is_equality:
            return _EITHER
        case ast.Constant(value=int(number)) if _SAME_ABOVE_ZERO.get(type(operator)) == number:
            return frozenset({_PRESSED})
    return _NEITHER


def _fits_helper(function: Any, position: int, depth: int) -> frozenset[str]:
    is_readable = isinstance(function, FunctionType) and depth < _DEEPEST_HELPER
    source = _parse(function) if is_readable else None
    if source is None or position >= len(source.positional):
        return _NEITHER
    return _fits(source, source.positional[position].arg, depth + 1)
