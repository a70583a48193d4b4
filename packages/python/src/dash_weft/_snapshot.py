"""`python -m dash_weft snapshot`: opens a link in a browser, and writes the finished page."""

import argparse
import os
import shutil
import sys
import time
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]
QUIET_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# Lazy components and charts start work of their own after a callback ends.
QUIET_SECONDS = 0.5

STATUS = """() => {
  const state = window.store?.getState();
  if (!window.dash_weft || !state) return { foreign: true };
  void window.dash_weft.showAll?.();
  const problems = [...state.error.backEnd, ...state.error.frontEnd].filter((p) => !p.level);
  const faults = problems.map(({ error }) => [error.message, error.summary].filter(Boolean).join(': '));
  const drawn = (graph) => graph.querySelector('.main-svg') && !graph.matches('.dash-graph--pending');
  const charts = [...document.querySelectorAll('.dash-graph')].filter((graph) => graph.offsetParent);
  const pending = state.callbacks.requested.map((call) => call.output);
  return {
    faults: [...faults, ...state.notices.filter((n) => n.kind === 'link').map((n) => n.text)],
    busy: state.isLoading ? `callbacks (${pending.join(', ') || 'the layout'})`
      : !charts.every(drawn) ? 'charts' : document.fonts.status === 'loading' ? 'fonts' : null,
  };
}"""


class SnapshotError(Exception):
    pass


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(
        prog="python -m dash_weft snapshot",
        description="Open a link to an app on Weft, wait until it is drawn, and write it to a file.",
    )
    parser.add_argument(
        "url", help="the link; user:password@ in it is sent as Basic authentication"
    )
    parser.add_argument(
        "-o", "--output", type=Path, required=True, help="the file to write: .pdf, .png or .html"
    )
    parser.add_argument(
        "--width", type=int, default=1280, help="the width of the page in pixels (default: 1280)"
    )
    parser.add_argument(
        "--timeout", type=float, default=60, help="the most seconds to wait (default: 60)"
    )
    options = parser.parse_args(arguments)
    kind = options.output.suffix.lower()
    if kind not in (".pdf", ".png", ".html"):
        parser.error(f"{options.output} must end in .pdf, .png or .html")
    if urlsplit(options.url).scheme not in ("http", "https"):
        parser.error(f"{options.url} must begin with http:// or https://")
    try:
        content = take(options.url, kind, options.width, options.timeout)
        partial = options.output.with_name(f".{options.output.name}.part")
        partial.write_bytes(content)
        partial.replace(options.output)
    except (SnapshotError, OSError) as error:
        sys.exit(f"No snapshot was written. {error}")


def take(url: str, kind: str, width: int, timeout: float) -> bytes:
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        raise SnapshotError(
            "This command needs the playwright package. Run: pip install playwright"
        ) from None
    deadline = time.monotonic() + timeout
    parts = urlsplit(url)
    # A page whose URL holds a password may not make requests.
    address = parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
    login: Any = parts.username and {
        "username": unquote(parts.username),
        "password": unquote(parts.password or ""),
    }
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    try:
        with sync_playwright() as driver:
            browser = driver.chromium.launch(executable_path=path, args=QUIET_FLAGS)
            page = browser.new_page(
                viewport={"width": width, "height": 800}, http_credentials=login
            )
            scripts = _watch_scripts(page)
            response = page.goto(address, timeout=timeout * 1000)
            if response and not response.ok:
                raise SnapshotError(f"{address} answered HTTP {response.status}.")
            _wait_until_drawn(page, scripts, deadline)
            return _render(page, kind, width)
    except Error as error:
        raise SnapshotError(error.message.splitlines()[0]) from None


def _watch_scripts(page: Any) -> set[Any]:
    """The scripts, styles and images that are on their way."""
    loading: set[Any] = set()
    kinds = ("script", "stylesheet", "image", "font")
    page.on(
        "request", lambda asked: loading.update([asked] if asked.resource_type in kinds else [])
    )
    for event in ("requestfinished", "requestfailed"):
        page.on(event, lambda request: loading.discard(request))
    return loading


def _wait_until_drawn(page: Any, loading: set[Any], deadline: float) -> None:
    busy_at = time.monotonic()
    waiting_for = "the page"
    while time.monotonic() - busy_at < QUIET_SECONDS:
        status = page.evaluate(STATUS)
        if status.get("foreign"):
            raise SnapshotError("That page is not a Dash app on Weft. Is it a login page?")
        if status["faults"]:
            raise SnapshotError(" ".join(status["faults"]))
        if status["busy"] or loading:
            busy_at, waiting_for = time.monotonic(), status["busy"] or "scripts and images"
        if time.monotonic() > deadline:
            raise SnapshotError(f"Time ran out while waiting for {waiting_for}.")
        page.wait_for_timeout(50)


def _render(page: Any, kind: str, width: int) -> bytes:
    if kind == ".html":
        return str(page.evaluate("dash_weft.saveView({download: false})")).encode()
    ours = "[data-weft], .weft-devtools, .weft-notices"
    page.evaluate(
        "(s) => document.querySelectorAll(s).forEach((e) => e.style.visibility = 'hidden')", ours
    )
    if kind == ".png":
        return bytes(page.screenshot(full_page=True))
    # One page as large as the view, so that no chart is cut in two or drawn again.
    page.emulate_media(media="screen")
    height = page.evaluate("document.documentElement.scrollHeight") + 1
    return bytes(page.pdf(width=f"{width}px", height=f"{height}px", print_background=True))
