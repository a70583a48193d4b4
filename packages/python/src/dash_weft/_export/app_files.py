"""What the app serves beside its callbacks: its page, its libraries and its assets."""

import html
import importlib.resources
import importlib.util
import json
import os
import posixpath
import re
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urljoin, urlsplit

from dash.fingerprint import check_fingerprint

from .._bundle import PACKAGE, STATIC
from .client import Client
from .errors import ExportError

Json = dict[str, Any]
SUITES = "_dash-component-suites/"
#: GitHub Pages leaves out folders that begin with an underscore.
LIBRARIES = "lib/"
WEFT = f"{LIBRARIES}{PACKAGE}/static/"
PLOTLY = f"{LIBRARIES}plotly/package_data/plotly.min.js"
CONFIG = re.compile(r'(<script id="_dash-config"[^>]*>)(.*?)(</script>)', re.S)
_TAGS = ('<script src="{}"></script>', '<link rel="stylesheet" href="{}">')
_CSS_ADDRESS = re.compile(rb"""(url\(\s*["']?|@import\s+["'])([^"')]+)""")


class AppFiles:
    """Files go by their path in the export. Their content is read when it is asked for."""

    def __init__(self, app: Any, client: Client) -> None:
        self._app = app
        self._client = client
        self.prefix = client.prefix
        # Weft's plugin adds nothing to the scripts of a page that is asked for in this way.
        self.page = self._ask("", "its page", accept="text/html").decode()
        found = CONFIG.search(self.page)
        if not found:
            raise ExportError("The app's page has no Dash config. Is it a login page?")
        self.config: Json = json.loads(found[2])
        self.layout = self._ask("_dash-layout", "its layout")
        self.dependencies: list[Json] = json.loads(self._ask("_dash-dependencies", "its callbacks"))
        self._readers: dict[str, Callable[[], bytes]] = {}
        #: Where the app's address for a file is not its path in the export.
        self._routes: dict[str, str] = {}
        #: What the page and its style sheets load from other sites.
        self.external: set[str] = set()
        self._add_libraries()
        self.assets = self._add_assets()

    def paths(self) -> list[str]:
        return list(self._readers)

    def route_of(self, path: str) -> str:
        return self._routes.get(path, path)

    def read(self, path: str) -> bytes:
        content = self._readers[path]()
        return self._with_relative_addresses(content, path) if path.endswith(".css") else content

    def find(self, address: str) -> str | None:
        """The path of what the app's server has at this address. It is fetched if it is new."""
        parts = urlsplit(urljoin(self.prefix, address))
        if parts.scheme or parts.netloc:
            if parts.scheme in ("http", "https", ""):
                self.external.add(address)
            return None
        full = posixpath.normpath(unquote(parts.path))
        route = full.removeprefix(self.prefix)
        if route.startswith(SUITES):
            path = LIBRARIES + check_fingerprint(route.removeprefix(SUITES))[0]
            if path not in self._readers:
                self._add_from_package(path)
            return path if path in self._readers else None
        if route in self._readers:
            return route
        path = "favicon.ico" if route == "_favicon.ico" else f"files/{route.lstrip('/')}"
        # A file that depends on its query cannot be told from the others at the same path.
        if path not in self._readers and (not parts.query or path == "favicon.ico"):
            self._fetch(route, path)
        return path if path in self._readers else None

    def add_to_page(self, resources: list[Json]) -> None:
        """For the libraries that callbacks import as they run. Live, their replies bring them."""
        tags = dict.fromkeys(
            _TAGS[resource["type"] == "_css_dist"].format(html.escape(resource["url"]))
            for resource in resources
        )
        launcher = '<script id="_dash-renderer"'
        self.page = self.page.replace(launcher, "".join(tags) + launcher, 1)

    @cached_property
    def own_scripts(self) -> str:
        """The app's clientside callbacks, and the scripts in its page and in its assets."""
        inline = re.findall(r"<script(?![^>]*(?:json|src=))[^>]*>(.*?)</script>", self.page, re.S)
        files = [path for path in self.assets if path.endswith((".js", ".mjs"))]
        return "\n".join([*inline, *(self.read(path).decode(errors="replace") for path in files)])

    @property
    def has_external_script(self) -> bool:
        return re.search(r"""<script[^>]*src=["'](https?:)?//""", self.page) is not None

    def _ask(self, route: str, what: str, accept: str = "*/*") -> bytes:
        response = self._client.get(route, accept)
        if response.status in (301, 302, 303, 307, 401, 403):
            raise ExportError(
                f"The app answered HTTP {response.status} for {what}. An export has no login, so "
                "turn the login off while you export."
            )
        if response.status != 200:
            raise ExportError(f"The app answered HTTP {response.status} for {what}.")
        return response.body

    def _fetch(self, route: str, path: str) -> None:
        response = self._client.get(quote(route))
        # Dash answers with its page for any path that has no route.
        if response.status == 200 and b'id="_dash-config"' not in response.body:
            self._readers[path] = lambda: response.body
            self._routes[path] = route

    def _add_libraries(self) -> None:
        for package, paths in self._app.registered_paths.items():
            for path in sorted(paths):
                # A library may list a file that it does not ship.
                is_there = importlib.resources.files(package).joinpath(path).is_file()
                if is_there and package != PACKAGE and not path.endswith(".map"):
                    route = quote(f"{SUITES}{package}/{path}")
                    self._readers[f"{LIBRARIES}{package}/{path}"] = self._asking(route)
        for file in STATIC.glob("*.js"):
            self._readers[WEFT + file.name] = file.read_bytes

    def _asking(self, route: str) -> Callable[[], bytes]:
        return lambda: self._client.get(route).body

    def _add_from_package(self, path: str) -> None:
        """For a library that a callback imported in another process, with its lazy scripts."""
        package, _, inner = path.removeprefix(LIBRARIES).partition("/")
        spec = importlib.util.find_spec(package) if package.isidentifier() else None
        for root in (spec.submodule_search_locations or []) if spec else []:
            file = Path(root, inner)
            for found in [file, *file.parent.glob("*.js")] if file.is_file() else []:
                self._readers[posixpath.join(posixpath.dirname(path), found.name)] = (
                    found.read_bytes
                )

    def _add_assets(self) -> list[str]:
        root = Path(self._app.config.assets_folder)
        route = self._app.config.assets_url_path.strip("/")
        added = []
        for folder, folders, names in os.walk(root, followlinks=True):
            # Files such as .env and .git are not for the reader.
            folders[:] = sorted(name for name in folders if not name.startswith("."))
            for file in (Path(folder, name) for name in sorted(names) if not name.startswith(".")):
                if file.is_file():
                    added.append(f"{route}/{file.relative_to(root).as_posix()}")
                    self._readers[added[-1]] = file.read_bytes
        return added

    def _with_relative_addresses(self, css: bytes, path: str) -> bytes:
        def relative(match: re.Match[bytes]) -> bytes:
            address = match[2].decode(errors="replace").strip()
            if not address.startswith(("/", "http:", "https:")):
                return match[0]
            target = self.find(address)
            if target is None:
                return match[0]
            return match[1] + quote(posixpath.relpath(target, posixpath.dirname(path))).encode()

        return _CSS_ADDRESS.sub(relative, css)
