"""What gunicorn serves: one app of `apps/`, for one column. The apps know nothing of Weft."""

import importlib
import os


def server(name, column):
    os.environ["DASH_COMPRESS"] = str(column == "compress")
    app = importlib.import_module(f"apps.{name}").app
    if column in ("weft", "fast"):
        from dash_weft import Weft

        Weft(fast=column == "fast", link_store=False).plug(app)
    return app.server
