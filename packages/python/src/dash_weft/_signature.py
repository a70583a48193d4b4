"""Turns away a call from a page that was opened before its callback's Inputs or States changed.

Dash finds a callback by its Outputs alone, and passes the values by position. After a deploy that
swaps two States, it would pass them swapped. core/src/transport/signature.ts is the page's half.
"""

import zlib
from typing import Any

from werkzeug.exceptions import Conflict

from . import _dash_private

#: The page looks for these words.
OUTDATED = "This page is from another version of the app"


def signature_of(callback: dict[str, Any]) -> int:
    lists = callback["inputs"], callback.get("state") or []
    text = "\n\n".join("\n".join(f"{d['id']}.{d['property']}" for d in each) for each in lists)
    return zlib.crc32(text.encode(errors="replace"))


def check_signature(app: Any, body: dict[str, Any]) -> None:
    """A request with no signature is not from Weft's page, and goes as on stock."""
    sent, output = body.get("signature"), body.get("output")
    current = app.callback_map.get(output) if isinstance(output, str) else None
    if sent is None or (current and signature_of(current) == sent):
        return
    # An app may have registered one Output twice. Its page then has both.
    twins = [spec for spec in _dash_private.dependencies(app) if spec["output"] == output]
    if twins and all(signature_of(spec) != sent for spec in twins):
        message = f"{OUTDATED}: the callback for {output} has other Inputs or States now."
        raise _conflict(app, message)


def _conflict(app: Any, message: str) -> Exception:
    if not hasattr(app.server, "build_middleware_stack"):
        return Conflict(message)
    from starlette.exceptions import HTTPException

    return HTTPException(409, message)
