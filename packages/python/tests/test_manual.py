"""Holds docs/python.md, and the manual's Python code, to the package. docs/test checks the rest."""

import ast
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import dash_weft
from dash_weft import _fast
from dash_weft._control import options

ROOT = Path(__file__).parents[3]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
REFERENCE = (ROOT / "docs/python.md").read_text(encoding="utf-8")
PARAMETERS = inspect.signature(dash_weft.Weft).parameters


def section(heading):
    """The text below a heading, up to the next heading of the same level or a higher one."""
    text = REFERENCE.split(f"\n{heading}\n")[1]
    return re.split(rf"^#{{1,{heading.index(' ')}}} ", text, flags=re.M)[0]


def rows(text, header):
    """The cells of the tables whose first column has this header."""
    tables = re.findall(rf"^\| {header} .*\n.*\n((?:\|.*\n)+)", text, flags=re.M)
    lines = "".join(tables).splitlines()
    return [[cell.strip().strip("`") for cell in line.split("|")[1:-1]] for line in lines]


def test_the_reference_lists_just_the_exported_names():
    listed = rows(section("## Links") + section("## Callbacks"), "Name")
    assert sorted(["Weft", *(row[0].split("(")[0] for row in listed)]) == sorted(dash_weft.__all__)


def test_the_reference_lists_the_options_of_the_plugin_with_their_defaults():
    listed = {row[0]: eval(row[1]) for row in rows(section("## `Weft`"), "Option")}
    assert listed == {name: parameter.default for name, parameter in PARAMETERS.items()}


def test_the_reference_gives_the_true_signatures():
    for text, _ in rows(section("## Links"), "Name"):
        name = text.split("(")[0]
        signature = inspect.signature(getattr(dash_weft, name))
        bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
        assert text.replace('"', "'") == f"{name}{inspect.Signature(bare)}"


def test_the_reference_lists_the_options_of_callbacks_and_the_features_of_fast():
    assert tuple(row[0] for row in rows(section("## Callbacks"), "Option")) == options.NAMES
    assert tuple(re.findall(r'`"(\w+)"`', section("### Options for speed"))) == _fast.FEATURES


def test_the_reference_lists_the_environment_variables():
    code = "".join(file.read_text("utf-8") for file in Path(dash_weft.__path__[0]).rglob("*.py"))
    read = set(re.findall(r'"(DASH_WEFT\w*|CHROMIUM)"', code))
    assert {row[0] for row in rows(section("## Environment variables"), "Variable")} == read


@pytest.mark.parametrize(
    ("command", "heading"), [([], "### Run an app"), (["snapshot"], "### `snapshot`")]
)
def test_the_reference_lists_the_options_of_each_command(command, heading):
    shown = subprocess.check_output([sys.executable, "-m", "dash_weft", *command, "-h"], text=True)
    flags = re.findall(r"^  (?:-\w(?: \S+)?, )?(--[\w-]+)", shown, flags=re.M)
    listed = [row[0].split("`")[-1] for row in rows(section(heading), "Option")]
    assert sorted([*listed, "--help"]) == sorted(flags)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_code_on_a_page_parses_and_uses_real_names(page):
    text = page.read_text(encoding="utf-8")
    for code in re.findall(r"^```python\n(.*?)^```", text, flags=re.M | re.S):
        for node in ast.walk(ast.parse(code)):
            if isinstance(node, ast.ImportFrom) and node.module == "dash_weft":
                assert {alias.name for alias in node.names} <= set(dash_weft.__all__)
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Weft":
                assert {keyword.arg for keyword in node.keywords} <= PARAMETERS.keys()
