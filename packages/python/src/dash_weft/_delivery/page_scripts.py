"""The JavaScript on an app's page, other than that of Dash and Weft."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import dash

from .. import _dash_private

SUITES = "_dash-component-suites/"
_COMMENT = re.compile(r"<!--\[if IE\]>.*?<!\[endif\]-->", re.DOTALL)
_SCRIPT = re.compile(r"<script\b([^>]*)>(.*?)</script", re.DOTALL | re.IGNORECASE)
_SOURCE = re.compile(r"""\bsrc\s*=\s*["']?([^"'\s]*)""", re.IGNORECASE)
_HANDLER = re.compile(r"""\son[a-z]+\s*=\s*("[^"]*"|'[^']*')""", re.IGNORECASE)
_PLAIN_LAUNCH = re.compile(r"\s*((var|let|const) \w+ = )?new DashRenderer\(\);?\s*")
#: How the script ends that Dash Pages adds to set the title.
_PAGES_TITLE = re.compile(r'"] = function\(data\) {+ document\.title = data\.title }+ ; }\)\(\);$')


@dataclass(frozen=True)
class PageScripts:
    assets: list[Path]
    #: From the index string, the launcher and clientside callbacks.
    texts: list[str]
    #: The names of those that cannot be read from here, such as `external_scripts`.
    unreadable: list[str]
    #: The installed packages that have scripts on the page.
    packages: list[str]
    #: Their scripts, with those that they load later.
    of_packages: list[Path]

    @property
    def has_own(self) -> bool:
        """Whether any is not from an installed package."""
        return bool(self.assets or self.texts or self.unreadable)


def page_scripts(app: Any, tags: str) -> PageScripts:
    """`tags` is what Dash puts in the place of `{%scripts%}`."""
    index = _COMMENT.sub("", app.index_string)
    scripts = _SCRIPT.findall(index + tags)
    texts = [
        *(text for _, text in scripts if text.strip() and not _is_pages_title(text)),
        *(quoted[1:-1] for quoted in _HANDLER.findall(index + _SCRIPT.sub(r"\1", tags))),
        *([] if has_plain_launcher(app) else [app.renderer]),
    ]
    assets = {
        app.get_asset_url(path): file for path, file in _dash_private.asset_scripts(app).items()
    }
    suites = app.config.requests_pathname_prefix + SUITES
    urls = [found[1] for attributes, _ in scripts if (found := _SOURCE.search(attributes))]
    others = [url for url in urls if not url.startswith(suites)]
    unreadable = [url for url in others if url.partition("?")[0] not in assets]
    if _writes_index(app):
        unreadable.append("the code that writes the index page")
    named = {url.removeprefix(suites).partition("/")[0] for url in urls if url.startswith(suites)}
    packages = sorted(named - {"dash", "dash_weft"})
    files = [file for package in packages for file in _scripts_of(app, package)]
    return PageScripts(list(assets.values()), texts, unreadable, packages, files)


def has_plain_launcher(app: Any) -> bool:
    """Any other may start the renderer late or never, or give it hooks that change its requests."""
    return _PLAIN_LAUNCH.fullmatch(app.renderer) is not None


def _scripts_of(app: Any, package: str) -> list[Path]:
    folder = Path(getattr(sys.modules.get(package), "__file__", None) or "").parent
    paths = sorted(app.registered_paths.get(package, ()))
    return [folder / path for path in paths if path.endswith((".js", ".mjs"))]


def _is_pages_title(text: str) -> bool:
    return _PAGES_TITLE.search(" ".join(text.split())) is not None


def _writes_index(app: Any) -> bool:
    return _dash_private.has_index_hook(app) or any(
        name in vars(app) or getattr(type(app), name) is not getattr(dash.Dash, name)
        for name in ("index", "interpolate_index")
    )
