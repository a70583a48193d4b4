"""Puts the bundle in the place of Dash's renderer. Dash has no hook for that, so this wraps two
private methods on the one app."""

import re
from pathlib import Path
from typing import Any

from . import _request
from ._delivery.files import compress_files
from ._delivery.index import plotly_route, start_early

PACKAGE = "dash_weft"
STATIC = Path(__file__).parent / "static"
ENTRY = "weft_dash_renderer.js"
STOCK = re.compile(r"/dash_renderer\.(min|dev)\.js$")


def serve(app: Any) -> None:
    if not (STATIC / ENTRY).exists():
        raise RuntimeError("The Weft bundle is not built. Run `pnpm build` in the repository.")
    # Dash serves only the files that it has been told of, and the bundle loads the rest on demand.
    app.registered_paths[PACKAGE].update(f"static/{file.name}" for file in STATIC.iterdir())
    collect, config = app._collect_and_register_resources, app._config

    def collect_with_weft(resources: list[dict[str, Any]], *args: Any, **kwargs: Any) -> Any:
        ours = {"namespace": PACKAGE, "relative_package_path": f"static/{ENTRY}"}
        return collect([ours if _is_stock(r) else r for r in resources], *args, **kwargs)

    def config_with_weft() -> dict[str, Any]:
        plugged = _request.plugged(app)
        weft = {**(plugged.config if plugged else {}), "plotly": plotly_route(app)}
        return {**config(), "weft": weft}

    app._collect_and_register_resources = collect_with_weft
    app._config = config_with_weft
    start_early(app)
    _request.when_routed(app, lambda: compress_files(app))


def _is_stock(resource: dict[str, Any]) -> bool:
    place = resource.get("relative_package_path") or resource.get("external_url")
    return isinstance(place, str) and STOCK.search(place) is not None
