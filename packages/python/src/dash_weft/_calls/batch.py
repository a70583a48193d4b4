"""One request of the page's: the plain Dash requests that it stands for, and what came of them.

The calls run in turn, in the thread of the request. The first always runs. The others run only
within a short slice of time, and the page sends again those that the reply does not mention.
It does no I/O with the app or the browser, so WSGI and ASGI share it.
"""

import math
import secrets
import time
from collections import deque
from dataclasses import dataclass
from typing import Any

from werkzeug.datastructures import Headers

from .._delivery.headers import may_keep
from . import wire
from .ahead import Guess, Plan, trigger_id
from .given import Given
from .pieces import Pieces
from .service import Service
from .timings import kind_of
from .visitor import Visitor

#: No further call starts after this long, or once the replies have this many bytes.
SLICE_SECONDS = 0.1
SLICE_BYTES = 2**19
#: Of one call, with its named values put in.
MAX_CALL_BYTES = 128 * 2**20


@dataclass
class Job:
    index: int
    #: Of the plain request.
    body: bytes
    guess: Guess | None


@dataclass
class Answer:
    status: int
    headers: Headers
    body: bytes
    seconds: float = 0
    read_link: bool = False


class Batch:
    def __init__(
        self, service: Service, headers: Headers, body: bytes, may_guess: bool = True
    ) -> None:
        self._service = service
        self._request = request = wire.parse(body)
        self.visitor = Visitor(headers, request.visitor)
        self._plan = Plan(request.calls) if may_guess and "ahead" in service.features else None
        self._pieces = Pieces(request.pieces)
        self._given = Given(request, service.values, self.visitor)
        #: The page's real calls come before any guess.
        self._ready: deque[tuple[int, Guess | None]] = deque(
            (index, None) for index, call in enumerate(request.calls) if not call.after
        )
        self.is_single = len(self._ready) == 1
        #: Whether starting or ending a call may wait for the cache.
        self.uses_cache = any(call.references or call.keep for call in request.calls)
        self.frames: list[wire.Frame] = []
        #: Those of the first call, which the app and its middleware have had their say on.
        self.app_headers: Headers | None = None
        #: The lines of `Set-Cookie`. Only the last call can have any.
        self.cookies: list[str] = []
        self._deadline = math.inf
        self._bytes_left = SLICE_BYTES

    def next_job(self) -> Job | None:
        while self._ready and time.monotonic() < self._deadline and self._bytes_left > 0:
            if job := self._job_for(*self._ready.popleft()):
                self._deadline = min(self._deadline, time.monotonic() + SLICE_SECONDS)
                return job
        return None

    def finish(self, job: Job, answer: Answer) -> None:
        call, timings = self._request.calls[job.index], self._service.timings
        kind, cookies = kind_of(call.payload), answer.headers.getlist("Set-Cookie")
        is_fine = answer.status in (200, 204)
        self._bytes_left -= len(answer.body)
        if is_fine:
            # A call that ends its batch is better sent alone, as a slow one is.
            ends_batch = cookies or len(answer.body) >= SLICE_BYTES
            timings.note(kind, math.inf if ends_batch else answer.seconds)
        if cookies:
            # The browser must have the cookie before the next call, and never gets a guess's.
            self._ready.clear()
            if job.guess:
                return
            self.cookies = cookies
        if self.app_headers is None:
            self.app_headers = answer.headers
        head: dict[str, Any] = {
            "quick": timings.is_quick(kind),
            "timing": ", ".join(answer.headers.getlist("Server-Timing")),
            "location": answer.headers.get("Location"),
            "challenge": "WWW-Authenticate" in answer.headers,
            "readLink": answer.read_link,
            "guess": job.guess and job.guess.to_wire(),
        }
        body = answer.body
        if is_fine:
            head |= self._keep(call, answer)
            if self._plan and not cookies:
                self._ready += self._plan.ended(job.index, body)
            if "download" in self._service.features and len(body) >= wire.LARGE:
                head["parts"], body = self._pieces.shorten(body, call.first_piece)
        said = {name: value for name, value in head.items() if value}
        self.frames.append(({"call": job.index, "status": answer.status, **said}, body))

    @property
    def has_kept(self) -> bool:
        return any("names" in head or "kept" in head for head, _ in self.frames)

    def _job_for(self, index: int, guess: Guess | None) -> Job | None:
        call = self._request.calls[index]
        if guess:
            call.payload["changedPropIds"] = guess.changed
            call.payload["parsedChangedPropsIds"] = [trigger_id(key) for key in guess.changed]
            if not self._service.timings.is_quick(kind_of(call.payload)):
                return None
        texts = {slot: text for slot, (_, text) in guess.fed.items()} if guess else {}
        for slot, reference in call.references.items():
            text = texts[slot] = texts.get(slot) or self._given.find(reference) or b""
            if not text or sum(map(len, texts.values())) > MAX_CALL_BYTES:
                unknown = not self.visitor.is_known and reference is not None
                self.frames.append(({"call": index, "missed": True, "unknown": unknown}, b""))
                return None
        return Job(index, _with_values(call.payload, texts), guess)

    def _keep(self, call: wire.Call, answer: Answer) -> dict[str, Any]:
        """Only for a call that the app's guards have let through."""
        values = self._service.values
        if not values or not may_keep(answer.headers):
            return {}
        is_wanted = call.keep and len(answer.body) >= wire.LARGE
        kept = is_wanted and values.keep(self.visitor, answer.body)
        return {"names": self._given.keep(call), "kept": kept}


def _with_values(payload: dict[str, Any], texts: dict[int, bytes]) -> bytes:
    """The body of a plain request. Large values are put in as text, and Dash parses its own copy."""
    if not texts:
        return wire.dumps(payload)
    mark, arguments = secrets.token_hex(12), wire.all_arguments(payload)
    for slot in texts:
        arguments[slot]["value"] = f"{mark}{slot}{mark}"
    parts = wire.dumps(payload).replace(f'{mark}"'.encode(), f'"{mark}'.encode())
    pieces = parts.split(f'"{mark}'.encode())
    return b"".join(texts[int(piece)] if i % 2 else piece for i, piece in enumerate(pieces))
