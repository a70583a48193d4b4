"""Makes an export: has the app explored, and puts its results and its files together."""

import re
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

import dash

from .app_files import AppFiles
from .caller import Caller, Json
from .client import Client
from .errors import ExportError
from .explorer import explore
from .needed_files import needed_files
from .page import data_script, files_in_page, folder_page, forwarding_page, single_page
from .progress import Progress
from .report import CallbackReport, Report
from .results import Results
from .storage import Splitter, Storage, name_of, to_json
from .workers import Workers

#: Traces that make plotly.js load something by itself.
_ONLINE_TRACES = {
    "https://cdn.plot.ly/ (the outlines of a geo chart)": {"scattergeo", "choropleth"},
    "The tiles of a map chart, from the provider of its style": {
        f"{kind}map{box}" for kind in ("scatter", "choropleth", "density") for box in ("", "box")
    },
}
_FOLDER_NAME = re.compile(r'(?!\.)[^\\:*?"<>|\x00-\x1f]{1,60}')
#: With these gaps a stored result could be wrong, as it depends on more than its key.
_ONLY_FIRST_VIEW = {"stateful", "unsteady", "cookie", "dynamic"}


@dataclass
class Options:
    limit: int
    jobs: int
    press: list[Any] = field(default_factory=list)
    values: list[Json] = field(default_factory=list)


@dataclass
class Export:
    app: AppFiles
    files: dict[str, bytes]
    #: The files of results, by name.
    data: dict[str, str]
    #: The routes of the app's pages.
    pages: list[str]
    report: Report

    def as_folder(self) -> dict[str, bytes]:
        folder = self._data_folder()
        taken = {*self.files, "index.html"}
        forwarding = {
            f"{route}/index.html": forwarding_page(route).encode()
            for route in self.pages
            if route not in taken
        }
        return {
            **forwarding,
            **self.files,
            **{f"{folder}/{name}.js": data_script(text) for name, text in self.data.items()},
            "index.html": folder_page(self.app, {**self.files}, folder).encode(),
        }

    def as_file(self) -> bytes:
        results = {f"results/{name}.js": text.encode() for name, text in self.data.items()}
        return single_page(self.app, self.files, results, "results").encode()

    def _data_folder(self) -> str:
        return f"results-{name_of(''.join(map(name_of, self.data.values())))[:10]}"


def make_export(dash_app: Any, options: Options, sockets_before: set[int]) -> Export:
    client = Client(dash_app)
    app = AppFiles(dash_app, client)
    caller = Caller(dash_app, client, app.dependencies, app.config.get("end_id"))
    workers = Workers(caller, options.jobs, sockets_before)
    progress = Progress(caller.names)
    try:
        if workers.obstacle and options.jobs > 1:
            progress.say(f"The callbacks run on one core, as {workers.obstacle}.")
        results = Results(workers)
        layout = results.contents.parse(app.layout)
        plan = {
            "layout": layout,
            "dependencies": app.dependencies,
            "limit": options.limit,
            "replay": app.config["weft"]["urlState"]["replay"],
            "press": options.press,
            "values": options.values,
            "pages": _registered_pages(dash_app),
            "uses": caller.uses,
            "workers": len(workers.all),
        }
        findings = explore(app, plan, results, progress)
        unsteady = results.unsteady()
    finally:
        progress.close()
        workers.stop()
    if findings["unused"]:
        names = ", ".join(
            one if isinstance(one, str) else to_json(one) for one in findings["unused"]
        )
        raise ExportError(
            f"--values or --press names {names}, but no Python callback depends on such a control."
        )

    callbacks = {int(index): found for index, found in findings["callbacks"].items()}
    for index, found in callbacks.items():
        kinds = _gaps_on_server(
            app.dependencies[index], found, unsteady.get(index), index in results.with_cookies
        )
        found["gaps"] += [{"kind": kind} for kind in kinds]
    report = Report(options.limit)
    data = _store(app, layout, callbacks, findings["timers"], results.parts, caller, report)
    files = _gather_files(app, results, report)
    return Export(app, files, data, _routes_of(findings["pages"], app.prefix), report)


def _registered_pages(dash_app: Any) -> list[str]:
    return [
        page["relative_path"]
        for page in (dash.page_registry.values() if dash_app.use_pages else [])
        # Dash makes up the path of a page with a template, such as `/report/none`.
        if page.get("supplied_path") or not page.get("path_template")
    ]


def _routes_of(paths: list[str], prefix: str) -> list[str]:
    """Those that can be the name of a folder on any system."""
    routes = {
        unquote(path.removeprefix(prefix)).strip("/") for path in paths if path.startswith(prefix)
    }
    return sorted(route for route in routes if all(map(_FOLDER_NAME.fullmatch, route.split("/"))))


def _gaps_on_server(spec: Json, found: Json, unsteady: str | None, sets_cookie: bool) -> list[str]:
    kinds = {
        "stream": spec.get("stream") or spec.get("persistent"),
        "dynamic": spec.get("dynamic_creator"),
        "cookie": sets_cookie,
        "link": any(reads["link"] for reads in found["reads"]),
    }
    return [kind for kind, applies in kinds.items() if applies] + ([unsteady] if unsteady else [])


def _store(
    app: AppFiles,
    layout: Any,
    callbacks: dict[int, Json],
    timers: Json,
    parts: dict[str, str],
    caller: Caller,
    report: Report,
) -> dict[str, str]:
    splitter = Splitter()
    layout_name = splitter.add(layout)
    parts.update(splitter.take_new_parts())
    kept = {index: _kept_results(found) for index, found in callbacks.items()}
    storage = Storage(
        parts, [layout_name, *(name for one in kept.values() for name in one.values())]
    )
    layout_text = storage.store_value(layout_name)
    stored = {}
    for index, found in callbacks.items():
        before = storage.size
        stored[index] = {
            "reads": found["reads"],
            "sets": found["sets"] or (None if index in caller.setters else []),
            "files": storage.add_callback(index, kept[index]),
            "isForFirstView": bool(_kinds_of(found) & _ONLY_FIRST_VIEW),
        }
        report.callbacks.append(
            CallbackReport(
                name=f"{caller.names.get(index, '')}: {found['name']}",
                calls=found["calls"],
                size=storage.size - before,
                gaps=[(gap["kind"], gap.get("control", "")) for gap in found["gaps"]],
                failures=[(failure["values"], failure["error"]) for failure in found["failures"]],
            )
        )
    members = {"dependencies": app.dependencies, "callbacks": stored, "timers": timers}
    storage.set_start(
        {"layout": layout_text, **{name: to_json(value) for name, value in members.items()}}
    )
    return storage.files()


def _kinds_of(found: Json) -> set[str]:
    return {gap["kind"] for gap in found["gaps"]}


def _kept_results(found: Json) -> dict[str, str]:
    results: dict[str, str] = found["results"]
    if "stream" in _kinds_of(found):
        return {}
    if _kinds_of(found) & _ONLY_FIRST_VIEW:
        return {key: results[key] for key in found["firstView"]}
    return results


def _gather_files(app: AppFiles, results: Results, report: Report) -> dict[str, bytes]:
    app.add_to_page(results.resources)
    not_found = {address for address in sorted(results.contents.addresses) if not app.find(address)}
    files = needed_files(app, results.contents, files_in_page(app))
    online = [
        text for text, types in _ONLINE_TRACES.items() if types & results.contents.trace_types
    ]
    report.external = [*sorted(app.external), *online]
    report.missing = sorted(address for address in not_found - app.external if ":" not in address)
    return files
