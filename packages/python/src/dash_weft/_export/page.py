"""Writes the page of an export from the app's own page."""

import base64
import gzip
import html
import json
import mimetypes
import re
from collections.abc import Callable
from html.parser import HTMLParser
from typing import Any
from urllib.parse import quote

from .._bundle import ENTRY, STATIC
from .app_files import CONFIG, PLOTLY, WEFT, AppFiles
from .needed_files import RUNTIME
from .storage import name_of

Attributes = dict[str, str]
#: It says that a page is an export, and so may be replaced by the next one.
SIGNATURE = '<meta name="generator" content="dash-weft export">'
_LOADER = "weft_export_files.js"
#: A script is matched whole, so that nothing in its text is taken for a tag.
_TAG = re.compile(r"<!--.*?-->|<(script)\b[^>]*>.*?</script\s*>|<(link|img)\b[^>]*>", re.S | re.I)
_LOADING_LINKS = re.compile(r"stylesheet|icon|preload|manifest")
#: Dash's config also names the server's versions and holds a token, which a reader has no use for.
_CONFIG_KEPT = (
    *("url_base_pathname", "requests_pathname_prefix", "show_undo_redo", "update_title"),
    *("suppress_callback_exceptions", "children_props", "serve_locally", "dash_version"),
)


def files_in_page(app: AppFiles) -> list[str]:
    named: list[str] = []
    _rewrite_tags(app, lambda _tag, path, _attributes: named.append(path) or "")  # type: ignore[func-returns-value]
    return named


def folder_page(app: AppFiles, files: dict[str, bytes | None], data: str | None) -> str:
    """`data` is the folder of the results. With none, it is the page of the explorer."""

    def tag_for(tag: str, path: str, attributes: Attributes) -> str:
        if path not in files:
            return ""
        # A browser must not keep the old script beside the results of a new export.
        content = files[path]
        version = f"?v={name_of(content.decode('latin-1'))[:8]}" if content else ""
        return _tag(tag, {**attributes, _address_name(tag): quote(path) + version})

    return _page(app, list(files), data, "", tag_for)


def single_page(
    app: AppFiles, files: dict[str, bytes], results: dict[str, bytes], data: str
) -> str:
    """All files are inside it as base64, so no text of the app's can end an element or begin one."""

    def tag_for(tag: str, path: str, attributes: Attributes) -> str:
        if path not in files:
            return ""
        if tag == "img":
            address = f"data:{_type_of(path)};base64,{base64.b64encode(files[path]).decode()}"
            return _tag(tag, {**attributes, "src": address})
        method = "runScript" if tag == "script" else "addLink"
        return f"<script>weftFiles.{method}({_json(path)},{_json(attributes)})</script>"

    packed = "".join(
        f'<script type="application/gzip" data-weft-file="{html.escape(path)}" data-type="{_type_of(path)}">'
        f"{base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()}</script>\n"
        for path, content in {**files, **results}.items()
    )
    return _page(app, list(files), data, packed, tag_for)


def data_script(text: str) -> bytes:
    """A file of results as a script. `text` is ASCII."""
    escaped = text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n")
    return f"document.currentScript.weftData='{escaped}';\n".encode()


def forwarding_page(route: str) -> str:
    """Opens the export at one of the app's pages, from that page's own address."""
    home = "../" * len(route.split("/")) + "index.html"
    target = f"{home}?_page=/{quote(route)}"
    return (
        f'<!DOCTYPE html>\n<meta charset="utf-8">\n{SIGNATURE}\n<title>{html.escape(route)}</title>\n'
        f"<script>location.replace({_json(target)} + location.search.replace('?', '&') + location.hash)</script>\n"
        f'<a href="{html.escape(target)}">Open this page</a>\n'
    )


def _page(
    app: AppFiles,
    paths: list[str],
    data: str | None,
    packed: str,
    tag_for: Callable[[str, str, Attributes], str],
) -> str:
    manifest = {
        "prefix": app.prefix,
        "files": {app.route_of(path): path for path in paths},
        "data": data,
        "plotly": PLOTLY if PLOTLY in paths else None,
    }
    loader = (STATIC / _LOADER).read_text().partition("\n//# sourceMappingURL")[0]
    head = (
        f'\n<meta charset="utf-8">\n{SIGNATURE}\n'
        f'<script id="weft-export" type="application/json">{_json(manifest)}</script>\n'
        f"{packed}<script>{loader}</script>"
    )
    page = CONFIG.sub(
        lambda found: found[1] + _json(_config_of(app)) + found[3], _rewrite_tags(app, tag_for), 1
    )
    opening = re.search(r"<head\b[^>]*>", page, re.I) or re.match(
        r"\s*(<!doctype[^>]*>)?", page, re.I
    )
    at = opening.end() if opening else 0
    return page[:at] + head + page[at:]


def _config_of(app: AppFiles) -> dict[str, Any]:
    weft = app.config["weft"]
    # Links hold the view, also where the app has not asked for that.
    url_state = {**weft["urlState"], "track": weft["urlState"]["track"] or True}
    kept = {name: app.config[name] for name in _CONFIG_KEPT if name in app.config}
    return {**kept, "weft": {"urlState": url_state, "notices": weft["notices"]}}


def _rewrite_tags(app: AppFiles, tag_for: Callable[[str, str, Attributes], str]) -> str:
    """Replaces each tag that loads a file from the app's server."""

    def rewrite(match: re.Match[str]) -> str:
        tag = (match[1] or match[2] or "").lower()
        attributes = _attributes_of(match[0]) if tag else {}
        address = attributes.pop(_address_name(tag), None)
        if tag == "link" and not _LOADING_LINKS.search(attributes.get("rel", "")):
            return match[0]
        path = app.find(address) if address else None
        if path is None:
            return match[0]
        if path.startswith(WEFT):
            return tag_for(tag, RUNTIME, attributes) if path == WEFT + ENTRY else ""
        # A page that is opened from a disk has no origin, so these would refuse the file.
        for name in ("integrity", "crossorigin"):
            attributes.pop(name, None)
        return tag_for(tag, path, attributes)

    return _TAG.sub(rewrite, app.page)


def _attributes_of(source: str) -> Attributes:
    found: Attributes = {}

    class Parser(HTMLParser):
        def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
            found.update({name: value or "" for name, value in attrs})

    Parser().feed(source)
    return found


def _address_name(tag: str) -> str:
    return "href" if tag == "link" else "src"


def _tag(tag: str, attributes: Attributes) -> str:
    text = " ".join(f'{name}="{html.escape(value)}"' for name, value in attributes.items())
    return f"<{tag} {text}>" + ("</script>" if tag == "script" else "")


def _type_of(path: str) -> str:
    if path.endswith((".js", ".mjs")):
        return "text/javascript;charset=utf-8"
    return mimetypes.guess_type(path)[0] or "application/octet-stream"


def _json(value: Any) -> str:
    """JSON that is safe inside a script element."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
