"""Puts on Weft the apps of this process, and of each Python process that it starts.

Dash serves FastAPI from a new process, and so do reloaders and servers with workers.
"""

import json
import os
import sys
from pathlib import Path
from typing import Any

from .._plugin import Weft, is_turned_off, plug_every_app
from .._state import plugged

OPTIONS = "_DASH_WEFT_LAUNCHER"
STARTUP = str(Path(__file__).parent / "startup")


def plug_process_tree(options: dict[str, Any]) -> None:
    if is_turned_off():
        print("DASH_WEFT turns Weft off, so the app runs on Dash's own renderer.", file=sys.stderr)
        return
    os.environ[OPTIONS] = json.dumps(options)
    # A reloader runs the launcher again, in a process that has the folder on its path already.
    paths = [path for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if path]
    os.environ["PYTHONPATH"] = os.pathsep.join(dict.fromkeys([STARTUP, *paths]))
    plug_every_app(Weft(**options))


def plug_as_launched(app: Any) -> None:
    """For an app of a process below the launcher."""
    if OPTIONS in os.environ and plugged(app) is None:
        Weft(**json.loads(os.environ[OPTIONS])).plug(app)
