"""What the batches of one app share."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import flask

from .._cache.cache import Cache
from .._cache.disk import DiskCache, temporary_folder
from .._cache.in_redis import RedisCache
from .._fast import BATCH_FEATURES, FastOptions
from .timings import Timings
from .values import Values


@dataclass
class Service:
    features: tuple[str, ...]
    values: Values | None
    compress: bool
    timings: Timings = field(default_factory=Timings)


def open_service(app: Any, options: FastOptions) -> Service | None:
    """Gives nothing if no feature sends batches. The cache is not touched until it is first used."""
    features = options.features
    if not set(features) & set(BATCH_FEATURES):
        return None
    values = Values(_open_cache(app, options)) if "upload" in features else None
    return Service(features, values, options.compress_replies or bool(app.config.compress))


def _open_cache(app: Any, options: FastOptions) -> Cache:
    where, quota = options.cache or os.environ.get("DASH_WEFT_FAST_CACHE"), options.cache_quota
    if isinstance(where, str) and "://" in where:
        return RedisCache(where, quota)
    if where:
        return DiskCache(Path(where).resolve() / "weft-values", quota)
    owner = flask.helpers.get_root_path(app.config.name)
    return DiskCache(temporary_folder("weft-values", owner), quota)
