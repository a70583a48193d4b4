"""Makes the calls that the explorer asks for, through the app's own route."""

import functools
import inspect
import json
import time
import traceback
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import plotly.io.json
from dash.exceptions import PreventUpdate

from .._calls import link_use
from . import reads
from .argument_use import names_set_props, uses_of
from .client import Client, Response
from .contents import Contents
from .storage import Splitter, to_json

Json = dict[str, Any]
ROUTE = "_dash-update-component"
#: In a reply, it stands for a part of an argument. packages/export/src/results/reply.ts fills it in.
_ARGUMENT = "__weft_argument__"
_POLL_SECONDS = 0.02


@dataclass
class Batch:
    """What some calls have given. packages/export/src/explorer/plan.ts describes an outcome."""

    outcomes: list[Json] = field(default_factory=list)
    parts: dict[str, str] = field(default_factory=dict)
    contents: Contents = field(default_factory=Contents)
    #: Libraries that a callback has imported as it ran, as Dash lists them.
    resources: list[Json] = field(default_factory=list)
    #: The callbacks that have set a cookie.
    with_cookies: set[int] = field(default_factory=set)
    seconds: float = 0


class Caller:
    def __init__(
        self, app: Any, client: Client, dependencies: list[Json], end_id: str | None
    ) -> None:
        self._client = client
        self._specs = dependencies
        self._query = {"endId": end_id} if end_id else {}
        self._splitter = Splitter()
        #: These are set with any reply, and so not by a callback.
        self._usual_cookies = client.get("_dash-dependencies").cookies
        #: For the call in hand: what is read of each watched argument, and the exception.
        self._watched: dict[int, reads.KeysRead] = {}
        self._error: str | None = None
        #: Its arguments, if its reply may name parts of them.
        self._arguments: tuple[Any, ...] = ()
        self._may_name_parts = False
        #: By callback: how much of each argument its code could use.
        self.uses: dict[int, list[str]] = {}
        #: By callback: the name of its function.
        self.names: dict[int, str] = {}
        #: The callbacks that may write beside their Outputs.
        self.setters: set[int] = set()
        reads.watch_context()
        plotly.io.json.to_json_plotly = self._naming_parts(plotly.io.json.to_json_plotly)
        for index, spec in enumerate(dependencies):
            entry = app.callback_map.get(spec["output"], {})
            if "callback" in entry and not spec.get("clientside_function"):
                self.uses[index] = _uses_in(entry, spec)
                self.names[index] = getattr(entry["callback"], "__name__", "")
                if names_set_props(entry["callback"]):
                    self.setters.add(index)
                entry["callback"] = self._watching(entry["callback"])

    def run(self, orders: list[Json]) -> Batch:
        batch = Batch()
        started = time.perf_counter()
        batch.outcomes = [self._call(order, batch) for order in orders]
        batch.parts = self._splitter.take_new_parts()
        batch.seconds = time.perf_counter() - started
        return batch

    def _call(self, order: Json, batch: Batch, is_plain: bool = False) -> Json:
        """With `is_plain` no dict is watched, and each counts as read whole."""
        index, payload = order["callback"], order["payload"]
        spec = self._specs[index]
        uses: list[Any] = list(self.uses.get(index, []))
        is_job = bool(spec.get("background"))
        picks = [] if is_job or is_plain else order["picks"]
        self._watched = {at: reads.KeysRead() for at in picks if uses[at] == "all"}
        self._error = None
        # Another callback would be called with the pixels, which no stored result has.
        self._may_name_parts = not order["wantsText"]
        context, link = reads.begin_call(is_plain), link_use.watch()
        response = self._post(spec, payload)
        if reads.COPIED.encode() in response.body and not is_plain:
            return self._call(order, batch, is_plain=True)
        for position, read in self._watched.items():
            uses[position] = read.to_use()
        if response.cookies - self._usual_cookies:
            batch.with_cookies.add(index)
        reply, error = self._reply_of(response, batch)
        outcome = {
            "result": self._splitter.add(reply),
            "reads": {
                # A job runs in another process, where its reads are not seen.
                "triggers": is_job or "cause" in payload or context.trigger,
                "link": link.was_read,
                "uses": ["all"] * len(uses) if context.has_values else uses,
            },
            "writesAll": _writes_all(payload, reply),
        }
        has_news = b'"namespace"' in response.body or "sideUpdate" in reply
        if order["wantsText"] or has_news:
            outcome["text"] = to_json(reply)
        return {**outcome, "error": error} if error else outcome

    def _post(self, spec: Json, payload: Json) -> Response:
        if spec.get("stream") or spec.get("persistent"):
            return Response(204)
        body = json.dumps(payload).encode()
        try:
            response = self._client.post(f"{ROUTE}?{urlencode(self._query)}", body)
            return self._await_job(response, body) if spec.get("background") else response
        except Exception as error:
            self._error = self._error or _describe(error)
            return Response(500)

    def _await_job(self, response: Response, body: bytes) -> Response:
        """Gives the job's last reply, with all that it has set on the way."""
        job = json.loads(response.body) if response.status == 200 else {}
        side: Json = {}
        while "job" in job:
            query = {**self._query, "cacheKey": job["cacheKey"], "job": job["job"]}
            time.sleep(_POLL_SECONDS)
            response = self._client.post(f"{ROUTE}?{urlencode(query)}", body)
            if response.status != 200:
                break
            reply = json.loads(response.body)
            for key, props in reply.get("sideUpdate", {}).items():
                side[key] = {**side.get(key, {}), **props}
            if "response" in reply or "error" in reply:
                response.body = json.dumps({**reply, "sideUpdate": side}).encode()
                break
        return response

    def _reply_of(self, response: Response, batch: Batch) -> tuple[Json, str | None]:
        if response.status == 204:
            return {}, None
        if response.status != 200 or not response.body.startswith(b"{"):
            return {"failed": True}, self._error or f"The server answered HTTP {response.status}."
        reply = batch.contents.parse(response.body)
        if "error" in reply:
            return {"failed": True}, str(reply["error"])
        batch.resources += reply.get("dist", [])
        kept = {name: reply[name] for name in ("response", "sideUpdate") if reply.get(name)}
        for updates in kept.values():
            for props in updates.values():
                batch.contents.note_props(props)
        return kept, None

    def _naming_parts(self, encode: Any) -> Any:
        """An Output that is handed a part of a point unread, as a Tooltip is its `bbox`, gets its path."""

        def name_of(part: reads.WatchedDict) -> Any:
            for position, read in self._watched.items():
                if (path := reads.path_to(part, self._arguments[position], read)) is not None:
                    return {_ARGUMENT: [position, *path]}
            return part

        def encode_reply(value: Any, *args: Any, **options: Any) -> Any:
            is_reply = type(value) is dict and "multi" in value and "response" in value
            for props in value["response"].values() if is_reply and self._may_name_parts else []:
                for prop, part in props.items():
                    if isinstance(part, reads.WatchedDict):
                        props[prop] = name_of(part)
            return encode(value, *args, **options)

        return encode_reply

    def _watching(self, function: Any) -> Any:
        def watched(arguments: tuple[Any, ...]) -> list[Any]:
            read, self._arguments = self._watched, arguments
            return [
                reads.watch(one, read[at]) if at in read else one
                for at, one in enumerate(arguments)
            ]

        def note(error: Exception) -> None:
            if not isinstance(error, PreventUpdate):
                self._error = _describe(error, inspect.unwrap(function))

        def call(*arguments: Any, **options: Any) -> Any:
            try:
                return function(*watched(arguments), **options)
            except Exception as error:
                note(error)
                raise

        async def call_async(*arguments: Any, **options: Any) -> Any:
            try:
                return await function(*watched(arguments), **options)
            except Exception as error:
                note(error)
                raise

        return functools.wraps(function)(
            call_async if inspect.iscoroutinefunction(function) else call
        )


def _uses_in(entry: Json, spec: Json) -> list[str]:
    dependencies = [*spec["inputs"], *spec.get("state", [])]
    count = len(dependencies)
    is_in_order = entry.get("inputs_state_indices") in (list(range(count)), 0)
    if not is_in_order or spec.get("background") or spec.get("weft"):
        return ["all"] * count
    uses = uses_of(getattr(entry["callback"], "__wrapped__", None), count)
    # A pattern may give a list of values, and what was proven of the list says nothing of its items.
    is_list = ['["ALL' in dependency["id"] for dependency in dependencies]
    return [
        "all" if many and use != "none" else use for use, many in zip(uses, is_list, strict=True)
    ]


def _writes_all(payload: Json, reply: Json) -> bool:
    outputs = payload.get("outputs", [])
    groups = outputs if isinstance(outputs, list) else [outputs]
    wanted = sum(len(group) if isinstance(group, list) else 1 for group in groups)
    values = [value for props in reply.get("response", {}).values() for value in props.values()]
    is_patch = (isinstance(value, dict) and "__dash_patch_update" in value for value in values)
    return len(values) >= wanted and not any(is_patch)


def _describe(error: Exception, function: Any = None) -> str:
    """The exception, and the last line of the callback's own file that led to it."""
    file = getattr(getattr(function, "__code__", None), "co_filename", None)
    own = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    place = f" ({Path(own[-1].filename).name}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {' '.join(str(error).split())[:300]}{place}"
