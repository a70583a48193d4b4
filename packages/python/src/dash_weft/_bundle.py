"""Puts the bundle in the place of Dash's renderer."""

import re
from pathlib import Path
from typing import Any

from ._dash_private import replace_resources

PACKAGE = "dash_weft"
STATIC = Path(__file__).parent / "static"
ENTRY = "weft_dash_renderer.js"
STOCK = re.compile(r"/dash_renderer\.(min|dev)\.js$")


def serve(app: Any) -> None:
    if not (STATIC / ENTRY).exists():
        raise RuntimeError("The Weft bundle is not built. Run `pnpm build` in the repository.")
    # Dash serves only the files that it has been told of, and the bundle loads the rest on demand.
    app.registered_paths[PACKAGE].update(f"static/{file.name}" for file in STATIC.iterdir())
    ours = {"namespace": PACKAGE, "relative_package_path": f"static/{ENTRY}"}
    replace_resources(app, lambda resource: {**ours} if _is_stock(resource) else resource)


def _is_stock(resource: dict[str, Any]) -> bool:
    place = resource.get("relative_package_path") or resource.get("external_url")
    return isinstance(place, str) and STOCK.search(place) is not None
