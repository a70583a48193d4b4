"""Compresses the text files of `assets/`. With `fast`, browsers also keep its scripts and styles.

Dash names each by the time of its last change, which many builds set to one fixed date. Weft names
it by its content, and lets a browser keep only a reply that has just that content.
"""

import contextlib
import functools
import hashlib
import re
from pathlib import Path
from typing import Any

from .. import _dash_private, _fast
from .files import encode
from .headers import cache_control
from .middleware import Asked, Reply, Rule

TEXT_ASSET = re.compile(r"\.(m?js|css|svg|(geo|topo)?json|csv|wasm|ttf)$")
#: An asset is read from the disk, and compressed anew each time, so that no copy of it is left.
MAX_ASSET_BYTES = 4 * 2**20


def name_by_content(app: Any) -> None:
    def rename(resource: dict[str, Any]) -> dict[str, Any]:
        options = _fast.options_of(app)
        if "ts" in resource and options.features and options.compress_replies:
            file = Path(app.config.assets_folder, resource["asset_path"])
            with contextlib.suppress(OSError):
                facts = file.stat()
                if facts.st_size <= MAX_ASSET_BYTES:
                    return {**resource, "ts": _name_of_file(file, facts.st_mtime_ns, facts.st_size)}
        return resource

    _dash_private.replace_resources(app, rename)


def rule_for(asked: Asked, is_fast: bool) -> Rule | None:
    def rewrite(reply: Reply) -> None:
        if is_fast and _may_be_kept(asked, reply):
            # A login may guard the file, so a proxy's cache must not keep it.
            reply.headers["Cache-Control"] = "private, max-age=31536000, immutable"
        encode(asked, reply)

    return Rule(rewrite, MAX_ASSET_BYTES) if TEXT_ASSET.search(asked.route) else None


def _may_be_kept(asked: Asked, reply: Reply) -> bool:
    """Flask says `no-cache` by default. Whatever else the app has said of caching stands."""
    is_default = cache_control(reply.headers).keys() <= {"no-cache"}
    if reply.status != 200 or not is_default or "Set-Cookie" in reply.headers:
        return False
    return asked.query == f"m={_name_of(reply.body)}"


@functools.lru_cache(maxsize=1024)
def _name_of_file(file: Path, _changed_at: int, _size: int) -> str:
    return _name_of(file.read_bytes())


def _name_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
