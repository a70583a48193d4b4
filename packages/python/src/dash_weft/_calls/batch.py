"""One request of the page's, as the plain Dash requests that it stands for and the frames that
answer it. It does no I/O with the app or the browser, so WSGI and ASGI share it."""

import secrets
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from werkzeug.datastructures import Headers

from . import cookies, wire
from .ahead import Guess, Plan, trigger_id
from .given import Given
from .pieces import Pieces
from .shares import Shares
from .values import Values
from .visitor import Visitor

#: The most calls of a batch that run at one time. Dash's own renderer has as many under way.
MAX_RUNNING = 12
#: Of one call, with its named values put in.
MAX_CALL_BYTES = 128 * 2**20
HEAVY_SECONDS = 0.025


@dataclass
class Job:
    index: int
    body: bytes
    cookie: str


@dataclass
class Answer:
    status: int
    headers: Headers
    body: bytes
    read_link: bool = False


@dataclass
class Service:
    """What the batches of one app share."""

    features: tuple[str, ...]
    values: Values | None
    compress: bool
    #: Of the callbacks' route, as the browser sees it.
    path: str
    #: The callbacks whose last call kept this worker busy. A new page starts out knowing of them.
    heavy: set[str] = field(default_factory=set)


class Batch:
    def __init__(
        self, service: Service, headers: Headers, body: bytes, clock: Callable[[], float]
    ) -> None:
        """`clock` runs while the worker can do nothing but the calls that it has."""
        self._service = service
        self._shares = Shares(clock)
        self._request = request = wire.parse(body)
        self.visitor = Visitor(headers)
        self._plan = Plan(request.calls)
        self._pieces = Pieces(request.pieces)
        self._ready: deque[tuple[int, Guess | None]] = deque(
            (index, None) for index, call in enumerate(request.calls) if not call.after
        )
        self._given = Given(request, service.values, self.visitor)
        self._frames: list[bytes] = []
        #: The lines of `Set-Cookie` by call, in the order in which the calls ended.
        self._set_cookies: dict[int, list[str]] = {}
        #: For the reply's own headers. Once those have gone there is no list.
        self._early_cookies: list[str] | None = self._unseal(request.cookies)
        #: Those of the first call to end, which the app and its middleware have had their say on.
        self.app_headers: Headers | None = None
        #: Whether starting or ending a call may wait for the cache.
        self.uses_cache = any(call.references or call.keep for call in request.calls)

    @property
    def running(self) -> int:
        return len(self._shares)

    @property
    def is_over(self) -> bool:
        return not self.running and not self._ready

    @property
    def has_frames(self) -> bool:
        return bool(self._frames)

    @property
    def may_start(self) -> bool:
        return bool(self._ready) and self.running < MAX_RUNNING

    @property
    def is_last(self) -> bool:
        """No call is running or ready beside the one that was just started."""
        return self.running == 1 and not self._ready

    def start(self) -> Job | None:
        """Gives nothing if the next call cannot be made, which a frame then says."""
        index, guess = self._ready.popleft()
        call = self._request.calls[index]
        texts = {slot: text for slot, (_, text) in guess.fed.items()} if guess else {}
        for slot, reference in call.references.items():
            text = texts[slot] = texts.get(slot) or self._given.find(reference) or b""
            if not text or sum(map(len, texts.values())) > MAX_CALL_BYTES:
                unknown = not self.visitor.known_keys and reference is not None
                self._frames.append(wire.frame({"call": index, "missed": True, "unknown": unknown}))
                return None
        if guess:
            call.payload["changedPropIds"] = guess.changed
            call.payload["parsedChangedPropsIds"] = [trigger_id(key) for key in guess.changed]
        # Calls that are ready together go with the same cookies, as they would from the browser.
        lines = self._cookies_before(index) if guess else []
        pairs = cookies.with_cookies_set(self.visitor.cookies, lines, self._service.path)
        self._shares.begin(index)
        return Job(index, _with_values(call.payload, texts), "; ".join(pairs))

    def finish(self, index: int, answer: Answer) -> None:
        busy = self._shares.end(index)
        call, body = self._request.calls[index], answer.body
        features, values = self._service.features, self._service.values
        if self.app_headers is None:
            self.app_headers = answer.headers
        head = {"call": index, "status": answer.status, "busy": round(busy * 1000)}
        more: dict[str, Any] = {
            "cookies": self._pass_cookies(index, answer.headers.getlist("Set-Cookie")),
            "timing": ", ".join(answer.headers.getlist("Server-Timing")),
            "location": answer.headers.get("Location"),
            "challenge": "WWW-Authenticate" in answer.headers,
            "readLink": answer.read_link,
        }
        # Only a call that the guards let through leaves anything in the cache.
        is_fine = answer.status in (200, 204)
        if answer.status == 200 and busy >= HEAVY_SECONDS:
            self._service.heavy.add(str(call.payload.get("output")))
        elif answer.status == 200:
            self._service.heavy.discard(str(call.payload.get("output")))
        if values and is_fine:
            more["names"] = self._given.keep(call)
            if call.keep and len(body) >= wire.LARGE:
                more["kept"] = values.keep(self.visitor, body)
        if "ahead" in features and is_fine:
            self._announce(self._plan.ended(index, body))
        if "download" in features and is_fine and len(body) >= wire.LARGE:
            more["parts"], body = self._pieces.shorten(body, call.first_piece)
        self._frames.append(wire.frame(head | {k: v for k, v in more.items() if v}, body))

    def take_frames(self) -> bytes:
        frames, self._frames = self._frames, []
        return b"".join(frames)

    def take_early_cookies(self) -> list[str]:
        lines, self._early_cookies = self._early_cookies or [], None
        return lines

    def _announce(self, guesses: list[tuple[int, Guess]]) -> None:
        """The page hears of a guess before the reply that will lead it to make the call."""
        for index, guess in guesses:
            fed = [(slot, source) for slot, (source, _) in guess.fed.items()]
            self._frames.append(wire.frame({"call": index, "changed": guess.changed, "fed": fed}))
            self._ready.append((index, guess))

    def _cookies_before(self, index: int) -> list[str]:
        """Those that the browser is sure to have been given when it takes this call's result."""
        return [
            line
            for other, lines in self._set_cookies.items()
            if not self._request.calls[other].after or other in self._plan.ancestors[index]
            for line in lines
        ]

    def _pass_cookies(self, index: int, lines: list[str]) -> str | None:
        """A cookie that comes too late for the headers, or from a guess, goes sealed in its frame.
        The page sends that back to have it set."""
        lines = lines and cookies.news(lines, self._cookies_before(index))
        if not lines:
            return None
        self._set_cookies[index] = lines
        if self._early_cookies is None or self._request.calls[index].after:
            return self.visitor.seal("\n".join(lines).encode())
        self._early_cookies += lines
        return None

    def _unseal(self, sealed: list[str]) -> list[str]:
        opened = [self.visitor.unseal(text) or b"" for text in sealed]
        # A visitor can read their own key, and so can seal what is no header.
        lines = b"\n".join(opened).decode(errors="replace").split("\n")
        return [line for line in lines if line and line.isprintable() and max(line) <= "\xff"]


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
