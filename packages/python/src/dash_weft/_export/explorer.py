"""Runs the explorer in a browser, and makes the calls that it asks for.

The browser has the real engine and the real components, so it knows what a reader's page would ask.
packages/export/src/explorer/plan.ts describes what goes back and forth.
"""

import json
import mimetypes
import os
import secrets
import shutil
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import unquote

from .._snapshot import BROWSERS, QUIET_FLAGS
from .app_files import AppFiles
from .caller import Json
from .errors import ExportError
from .page import files_in_page, folder_page
from .progress import Progress
from .results import Results
from .storage import expand

#: The app's scripts reach nothing but the command, so exploring sends nothing to other sites.
_OFFLINE = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
_DEBIAN_SHELL = "/usr/lib/chromium/chromium-headless-shell"
_HOW_TO_INSTALL = (
    "Run: python -m playwright install chromium\n"
    "Or set CHROMIUM to the path of a Chrome or Chromium that you have."
)


def check_driver() -> None:
    try:
        import playwright.sync_api  # noqa: F401
    except ImportError:
        raise ExportError(
            "It needs a browser to find the app's views, and Playwright to drive it.\n"
            "Run: pip install playwright"
        ) from None


def explore(app: AppFiles, plan: Json, results: Results, progress: Progress) -> Json:
    """Gives the explorer's findings."""
    with _Server(app, plan, results, progress) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            _run_browser(f"http://127.0.0.1:{server.server_port}{server.root}")
        except ExportError as error:
            raise (server.fault or error) from None
        finally:
            server.shutdown()
    return server.findings


def _run_browser(url: str) -> None:
    from playwright.sync_api import Error, sync_playwright

    with sync_playwright() as driver:
        browser = _launch(driver.chromium)
        try:
            page = browser.new_page(viewport={"width": 1280, "height": 800}, accept_downloads=False)
            page.goto(url, timeout=0)
            page.wait_for_function("window.weftExploration !== undefined")
            page.evaluate("window.weftExploration")
        except Error as error:
            raise ExportError(
                f"The app could not be explored: {error.message.splitlines()[0]}"
            ) from None


def _launch(chromium: Any) -> Any:
    """Takes the first browser that starts: one on the PATH, Playwright's own, Chrome or Edge."""
    from playwright.sync_api import Error

    found = filter(None, map(shutil.which, [*BROWSERS, _DEBIAN_SHELL]))
    ways = [
        *({"executable_path": path} for path in found),
        {},
        {"channel": "chrome"},
        {"channel": "msedge"},
    ]
    reasons = []
    for way in (
        [{"executable_path": os.environ["CHROMIUM"]}] if os.environ.get("CHROMIUM") else ways
    ):
        try:
            return chromium.launch(**way, args=[*QUIET_FLAGS, _OFFLINE])
        except Error as error:
            reasons.append(error.message.splitlines()[0])
    raise ExportError(f"No browser could be started: {reasons[0]}\n{_HOW_TO_INSTALL}")


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, app: AppFiles, plan: Json, results: Results, progress: Progress) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        #: Other users of this computer cannot guess it, and so cannot have callbacks run.
        self.root = f"/{secrets.token_urlsafe(16)}/"
        self.findings: Json = {}
        self.fault: BaseException | None = None
        self._app, self._plan, self._results, self._progress = app, plan, results, progress
        files_in_page(app)
        self._files: dict[str, bytes | None] = dict.fromkeys(app.paths())

    def answer(self, route: str, query: str, body: bytes) -> str | bytes | None:
        if route == "explorer/calls":
            batch = self._results.run(json.loads(body))
            if query:
                index, total = map(int, query.split(","))
                self._progress.show(index, self._results.calls, total)
            return json.dumps({"outcomes": batch.outcomes, "ms": batch.seconds * 1000})
        if route.startswith("explorer/result/"):
            return expand(self._results.parts, route.rpartition("/")[2])
        if route == "explorer/plan":
            return json.dumps(self._plan)
        if route == "explorer/findings":
            self.findings = json.loads(body)
            return ""
        if route == "":
            return folder_page(self._app, self._files, None)
        return self._app.read(route) if route in self._files else None

    def handle_error(self, request: Any, client_address: Any) -> None:
        """The browser drops its connections as it closes."""


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        route = unquote(path.removeprefix(self.server.root))
        try:
            is_ours = path.startswith(self.server.root)
            content = self.server.answer(route, query, body) if is_ours else None
            status = 404 if content is None else 200
        except Exception as error:
            self.server.fault = self.server.fault or error
            status, content = 500, str(error)
        data = content.encode() if isinstance(content, str) else content or b""
        self.send_response(status)
        kind = mimetypes.guess_type(route or "index.html")[0] or "text/plain"
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        self.wfile.write(data)

    do_POST = do_GET  # noqa: N815

    def log_message(self, format: str, *args: Any) -> None:
        pass
