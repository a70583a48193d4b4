"""`pytest --weft` runs a `dash.testing` suite on Weft."""

import contextlib
from collections.abc import Generator

import pytest

from ._plugin import Weft, plug_every_app


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--weft", action="store_true", help="run every Dash app on the Weft renderer")
    parser.addoption("--weft-fast", action="store_true", help="like --weft, with fast=True")


@pytest.hookimpl(hookwrapper=True)
def pytest_load_initial_conftests(
    args: list[str], parser: pytest.Parser
) -> Generator[None, None, None]:
    """`--fast` is short for `--weft-fast`, unless the suite has an option of that name itself."""
    yield
    if "--fast" in args:
        with contextlib.suppress(ValueError):
            parser.addoption("--fast", action="store_true", dest="weft_fast")


def pytest_configure(config: pytest.Config) -> None:
    fast = config.getoption("weft_fast")
    if fast or config.getoption("weft"):
        plug_every_app(Weft(fast=fast))
