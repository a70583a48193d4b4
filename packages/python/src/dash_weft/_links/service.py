"""The link store's answers, whatever the web framework."""

import json
import logging
from typing import Any

from .. import _state
from . import codec, pack
from .store import LinkStore, StoreError, StoreFullError

MAX_WRITES_A_MINUTE = 120
WRONG_TYPE = 'Send the compressed state as application/octet-stream, or as JSON: {"state": …}.'

Answer = tuple[int, dict[str, str]]
log = logging.getLogger("dash_weft")


def read(app: Any, link_id: str, host: str) -> Answer:
    try:
        packed = _store(app).get(link_id, host)
    except StoreError as error:
        return _unavailable(error)
    return (200, {"state": packed}) if packed else (404, {"error": "No link has that id."})


def write(app: Any, body: bytes | None, content_type: str, host: str, client: str) -> Answer:
    """`body` is None if it was longer than any link."""
    try:
        if body is None:
            raise pack.TooLargeError
        packed = _state_in(body, content_type.partition(";")[0].strip().lower())
        if packed is None:
            return 415, {"error": WRONG_TYPE}
        store = _store(app)
        if store.table.count_write(client) > MAX_WRITES_A_MINUTE:
            return 429, {"error": f"A client may store {MAX_WRITES_A_MINUTE} links a minute."}
        query = pack.inflate(packed)
        _check_values(query)
        store.put(pack.id_of(query), packed, host)
    except pack.TooLargeError as error:
        return 413, {"error": str(error)}
    except ValueError as error:
        return 400, {"error": str(error)}
    except StoreError as error:
        return _unavailable(error)
    return 200, {"id": pack.id_of(query)}


def _state_in(body: bytes, content_type: str) -> str | None:
    """Another site cannot post either type without asking."""
    if content_type == "application/octet-stream":
        return body.decode("latin-1")
    if content_type != "application/json":
        return None
    try:
        state = json.loads(body)["state"]
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    return state if isinstance(state, str) else None


def _check_values(query: str) -> None:
    for key, texts in codec.split_query(query).items():
        try:
            # Only a key's sole value can be in the explicit form, and only that form nests.
            if len(texts) == 1 and str(texts[0]).startswith(codec.EXPLICIT):
                codec.read_value(texts, codec.Shape("any", is_list=False))
        except codec.BadValueError as error:
            raise ValueError(f"The value of {key[:80]!r} is refused: {error}.") from None


def _store(app: Any) -> LinkStore:
    plugged = _state.plugged(app)
    if plugged is None or plugged.store is None:
        raise StoreError("This app has no link store.")
    return plugged.store


def _unavailable(error: StoreError) -> Answer:
    """The cause may name a path or a host, so it goes to the log alone."""
    log.warning("The link store failed, so long links are not shortened. %s", error)
    if isinstance(error, StoreFullError):
        return 507, {"error": "The link store is full."}
    return 503, {"error": "The link store is not available."}
