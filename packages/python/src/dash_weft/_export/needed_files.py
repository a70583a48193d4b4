"""Picks the libraries, their lazy scripts and the part of plotly.js that an export has use for."""

import posixpath
import re

from dash.development.base_component import ComponentRegistry

from .._plotly.script import plotly_script
from .app_files import LIBRARIES, PLOTLY, WEFT, AppFiles
from .contents import Contents

RUNTIME = f"{WEFT}weft_export.js"
_DASH_FOLDERS = {
    "dcc": "dash_core_components",
    "html": "dash_html_components",
    "dash_table": "dash_table",
}
#: The lazy scripts that load only for a type or a prop with one of these words in its name. The
#: others all stay, as they share code: a Dropdown also loads the script of the date pickers.
_LAZY_WORDS = {
    "dash/dcc/async-highlight.js": "markdown",
    "dash/dcc/async-mathjax.js": "mathjax",
    "dash/dash_table/async-export.js": "export_format",
    "dash_ag_grid/async-enterprise.js": "enableenterprisemodules",
}
#: The parts of Weft that talk to a server, or that only the command runs.
_UNUSED_PARTS = re.compile(
    r"weft-(explorer|devtools|fast|unseen|stream|websocket|background|link-requests)\b"
)
#: Of the other files of `dash`, the page names those that it needs.
_ONLY_IF_NAMED = re.compile(rf"{LIBRARIES}dash/(dash-renderer|deps)/")


def needed_files(app: AppFiles, contents: Contents, in_page: list[str]) -> dict[str, bytes]:
    """`in_page` are the files that the app's page names."""
    own = app.own_scripts
    words = " ".join([*contents.words, own.lower()])
    libraries = _used_libraries(app, contents, in_page)
    files = {}
    for path in app.paths():
        library = _library_of(path)
        is_unused = library is not None and library not in libraries and not path.endswith(".css")
        word = _LAZY_WORDS.get(path.removeprefix(LIBRARIES), "")
        if path.startswith(WEFT) or path == PLOTLY or is_unused or word not in words:
            continue
        if path in in_page or not _ONLY_IF_NAMED.match(path):
            files[path] = app.read(path)
    # A style sheet may have named more files of the app's server.
    files.update({path: app.read(path) for path in app.paths() if path.startswith("files/")})
    files.update(_with_parts(app, RUNTIME))
    if PLOTLY in app.paths() and (
        PLOTLY in in_page or "graph" in contents.words or re.search(r"Plotly|\bGraph\b", own)
    ):
        files[PLOTLY] = (
            app.read(PLOTLY) if _scripts_may_draw(app) else plotly_script(contents.trace_types)
        )
    return files


def _library_of(path: str) -> frozenset[str] | None:
    """The namespaces of the component library that a file belongs to."""
    if not path.startswith(LIBRARIES):
        return None
    package, folder, *_ = path.removeprefix(LIBRARIES).split("/")
    if package == "dash":
        return frozenset({_DASH_FOLDERS[folder]}) if folder in _DASH_FOLDERS else None
    known = ComponentRegistry.namespace_to_package.items()
    return frozenset(namespace for namespace, owner in known if owner == package) or None


def _used_libraries(app: AppFiles, contents: Contents, in_page: list[str]) -> set[frozenset[str]]:
    scripts: dict[frozenset[str], str] = {}
    for path in in_page:
        if (library := _library_of(path)) and path.endswith(".js"):
            scripts[library] = scripts.get(library, "") + app.read(path).decode(errors="replace")
    clientside = {
        spec["clientside_function"]["namespace"]
        for spec in app.dependencies
        if spec.get("clientside_function")
    }
    lacking = [name for name in clientside if name not in app.own_scripts]
    used = {
        library
        for library, text in scripts.items()
        if library & contents.namespaces
        or any(namespace in app.own_scripts for namespace in library)
        or any(name in text for name in lacking)
    }
    # One library may draw the components of another, which it finds on `window`.
    others = "".join(scripts[library] for library in used)
    return used | {
        one for one in scripts if any(f"window.{namespace}" in others for namespace in one)
    }


def _scripts_may_draw(app: AppFiles) -> bool:
    """Whether a figure could be made in the browser, where its trace types are not known."""
    clientside = [spec["output"] for spec in app.dependencies if spec.get("clientside_function")]
    is_named = re.search(r"Plotly|\bGraph\b|\bfigure\b", app.own_scripts)
    return bool(
        is_named or app.has_external_script or any(".figure" in output for output in clientside)
    )


def _with_parts(app: AppFiles, entry: str) -> dict[str, bytes]:
    parts = [
        path
        for path in app.paths()
        if path.startswith(f"{WEFT}weft-") and not _UNUSED_PARTS.search(path)
    ]
    files = {entry: app.read(entry)}
    pending = [entry]
    while pending:
        text = files[pending.pop()]
        for path in parts:
            # A script names a part without the hash that all parts share.
            name = posixpath.basename(path)[: -len("00000000.js")]
            if path not in files and "." in name and name.encode() in text:
                files[path] = app.read(path)
                pending.append(path)
    return files
