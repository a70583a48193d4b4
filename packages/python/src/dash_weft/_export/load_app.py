"""Runs the app's script as `python app.py` would, up to the moment when it would start to serve."""

import contextlib
import os
import socket
import sys
import traceback
import types
from pathlib import Path
from typing import Any
from unittest import mock

import dash

from .._plugin import Weft, plug_every_app
from .._state import plugged_apps
from .errors import ExportError


class _WouldServe(BaseException):
    """It is no Exception, so that the script's own `except` lets it pass."""


def load_app(script: Path, arguments: list[str]) -> Any:
    os.environ.pop("DASH_WEFT", None)
    plug_every_app(Weft(url_state=True, link_store=False))
    script = script.resolve()
    module = types.ModuleType("__main__")
    module.__file__ = str(script)
    sys.argv = [str(script), *arguments]
    sys.path.insert(0, str(script.parent))
    sys.modules["__main__"] = module
    served: list[Any] = []

    def stop(server: Any, *_: Any, **__: Any) -> None:
        served.append(server)
        raise _WouldServe

    try:
        with (
            mock.patch.object(dash.Dash, "run", stop),
            mock.patch("flask.Flask.run", stop),
            # Any other server, such as waitress or uvicorn, ends here.
            mock.patch.object(socket.socket, "listen", stop),
            contextlib.suppress(_WouldServe),
        ):
            exec(compile(script.read_bytes(), str(script), "exec"), module.__dict__)
    except SystemExit as end:
        if end.code:
            raise ExportError(f"{script.name} ended with: {end.code}") from None
    except Exception as error:
        lines = traceback.format_exception(type(error), error, error.__traceback__.tb_next)  # type: ignore[union-attr]
        raise ExportError(f"{script.name} failed as it started:\n{''.join(lines)}") from None

    named = [*served, module.__dict__.get("app"), *reversed(plugged_apps())]
    app = next((one for one in named if isinstance(one, dash.Dash)), None)
    if app is None:
        raise ExportError(
            f"{script.name} makes no Dash app. Name the script that you run with python."
        )
    # The export carries the scripts, so it must be given them and not a CDN's addresses.
    app.scripts.config.serve_locally = app.css.config.serve_locally = True
    return app
