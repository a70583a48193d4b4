"""`python serve.py APP.py`: serves someone else's app on $PORT, with URL state and replay.

With DASH_WEFT=0, it serves it on stock. With REPLAY=0, links replay no clicks. With FAST=1, it adds `fast`.
"""

import os
import runpy
import sys
from pathlib import Path

import dash

from dash_weft import Weft

path = Path(sys.argv[1]).resolve()
apps = []
construct, run = dash.Dash.__init__, dash.Dash.run


def construct_offline(app, *args, **kwargs):
    construct(app, *args, **kwargs)
    app.config.external_stylesheets.clear()
    app.config.external_scripts.clear()
    if os.environ.get("DASH_WEFT") != "0":
        replay = os.environ.get("REPLAY") != "0"
        Weft(url_state=True, replay=replay, link_store=False, fast="FAST" in os.environ).plug(app)
    apps.append(app)


dash.Dash.__init__ = construct_offline
dash.Dash.run = dash.Dash.run_server = lambda *_, **__: None
os.chdir(path.parent)
sys.path.insert(0, str(path.parent))
sys.argv = [str(path)]
runpy.run_path(str(path), run_name="__main__")
run(apps[-1], host="127.0.0.1", port=int(os.environ["PORT"]), debug=False)
