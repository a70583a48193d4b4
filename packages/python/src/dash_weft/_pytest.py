"""`pytest --weft` runs a `dash.testing` suite on Weft."""

import pytest

from ._plugin import Weft, plug_every_app


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--weft", action="store_true", help="run every Dash app on the Weft renderer")


def pytest_configure(config: pytest.Config) -> None:
    if config.getoption("weft"):
        plug_every_app(Weft())
