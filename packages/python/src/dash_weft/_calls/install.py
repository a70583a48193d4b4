"""Puts the server's half of `fast`, and the compression of replies, in front of an app."""

import functools
from typing import Any

from .. import _fast, _request
from .._delivery.encoding import MIN_BYTES
from .._delivery.middleware import rewrite_replies
from .batch import Service
from .cache import open_cache
from .front import ROUTE, take_batches
from .values import Values
from .whole_replies import choose_rewrite

FEATURES = {"upload", "download", "batch", "ahead"}


def install(app: Any, options: _fast.FastOptions) -> None:
    """Installing again replaces the options."""
    is_first = not hasattr(app, "_weft_calls")
    _fast.attach(app, options)
    app._weft_calls = None
    if is_first:
        _tell_of_heavy_calls(app)
    features = options.features
    keeps = "upload" in features
    values = Values(open_cache(app, options.cache, options.cache_quota)) if keeps else None

    def serve() -> None:
        if is_first:
            rewrite_replies(app, functools.partial(choose_rewrite, app), MIN_BYTES)
        if FEATURES.intersection(features):
            compress = options.compress or bool(app.config.compress)
            path = f"{app.config.requests_pathname_prefix}{ROUTE}"
            app._weft_calls = Service(features, values, compress, path)
            take_batches(app)

    _request.when_routed(app, serve)


def _tell_of_heavy_calls(app: Any) -> None:
    config = app._config

    def config_with_heavy() -> dict[str, Any]:
        whole: dict[str, Any] = config()
        if service := app._weft_calls:
            whole["weft"]["fastHeavy"] = sorted(service.heavy.copy())
        return whole

    app._config = config_with_heavy
