"""Python runs this as it starts, in each process below the launcher.

It waits for Dash to be imported, so a process that has no use for Dash pays nothing.
"""

import functools
import importlib.machinery
import importlib.util
import os
import sys
from typing import Any


def plug(app: Any) -> None:
    try:
        from dash_weft._launcher import plug_as_launched
    except ImportError as error:
        print(
            f"{sys.executable} cannot import dash_weft ({error}), "
            "so its app runs on Dash's own renderer.",
            file=sys.stderr,
        )
    else:
        plug_as_launched(app)


def plug_each_app(dash: Any) -> None:
    """dash_weft is imported only once an app is made, as it may be what is importing Dash now."""
    construct = dash.Dash.__init__

    @functools.wraps(construct)
    def construct_and_plug(app: Any, *args: Any, **kwargs: Any) -> None:
        construct(app, *args, **kwargs)
        plug(app)

    dash.Dash.__init__ = construct_and_plug


class DashFinder:
    """Finds Dash as Python would, and goes on to `plug_each_app` once it has loaded."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        if name != "dash":
            return None
        others = (finder for finder in sys.meta_path if not isinstance(finder, DashFinder))
        spec: Any = next(filter(None, (finder.find_spec(name, path) for finder in others)), None)
        if spec is None or spec.origin is None:
            return spec
        execute = spec.loader.exec_module

        def execute_and_plug(module: Any) -> None:
            execute(module)
            plug_each_app(module)

        spec.loader.exec_module = execute_and_plug
        return spec


def run_hidden_sitecustomize() -> None:
    """This file stands before the environment's own, if there is one."""
    here = os.path.dirname(__file__)
    others = [folder for folder in sys.path if folder != here]
    spec = importlib.machinery.PathFinder.find_spec("sitecustomize", others)
    if spec and spec.loader:
        spec.loader.exec_module(importlib.util.module_from_spec(spec))


sys.meta_path.insert(0, DashFinder())
run_hidden_sitecustomize()
