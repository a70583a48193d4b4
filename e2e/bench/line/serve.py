"""What gunicorn serves: one app of `apps/`, for one column. The apps know nothing of Weft."""

import importlib
import os


def server(name, setup):
    os.environ["DASH_COMPRESS"] = str(setup == "compress")
    app = importlib.import_module(f"apps.{name}").app
    if setup in ("weft", "fast", "url"):
        from dash_weft import Weft

        Weft(fast=setup != "weft", url_state=setup == "url", link_store=False).plug(app)
    return app.server
