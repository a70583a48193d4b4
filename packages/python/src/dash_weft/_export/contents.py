"""What the layout and the results name: components, trace types and addresses."""

import json
import re
from dataclasses import dataclass, field
from typing import Any

from .._plotly.traces import trace_types

#: Props whose address the browser loads by itself.
_LOADED = ("src", "url", "poster", "source", "geojson", "topojsonURL")
_MARKDOWN_IMAGE = re.compile(r"!\[[^\]]*\]\(([^)\s]+)")
_CSS_URL = re.compile(r"""url\(\s*["']?([^"')\s]+)""")
_FILE = re.compile(r"\.\w{1,5}([?#]|$)")
_LONGEST_ADDRESS = 2000


@dataclass
class Contents:
    namespaces: set[str] = field(default_factory=set)
    #: The types of components, and the names of props that have a value, in lower case.
    words: set[str] = field(default_factory=set)
    trace_types: set[str] = field(default_factory=set)
    addresses: set[str] = field(default_factory=set)

    def parse(self, text: bytes | str) -> Any:
        """Reads JSON, and takes note of what it holds."""
        return json.loads(text, object_hook=self._note)

    def add(self, other: "Contents") -> None:
        self.namespaces |= other.namespaces
        self.words |= other.words
        self.trace_types |= other.trace_types
        self.addresses |= other.addresses

    def note_props(self, props: dict[str, Any]) -> None:
        self.words.update(name.lower() for name, value in props.items() if value)
        children, href = props.get("children"), props.get("href")
        if isinstance(children, str) and "![" in children:
            self.addresses.update(_MARKDOWN_IMAGE.findall(children))
        # A link to another site is not loaded, but one to a file of the app's server must work.
        if isinstance(href, str) and "//" not in href and _FILE.search(href):
            self.addresses.add(href)
        if isinstance(style := props.get("style"), dict):
            self.addresses.update(_CSS_URL.findall(" ".join(map(str, style.values()))))
        self._note_addresses(props)

    def _note(self, item: dict[str, Any]) -> dict[str, Any]:
        if "namespace" in item and isinstance(item.get("props"), dict):
            self.namespaces.add(str(item["namespace"]))
            self.words.add(str(item.get("type")).lower())
            self.note_props(item["props"])
        elif "layout" in item or "data" in item or "frames" in item:
            self.trace_types |= trace_types(item)
        elif "__dash_patch_update" in item:
            # A Patch can name a type in many ways, so each of its words may be one.
            self.trace_types.update(re.findall(r'"([a-z0-9]{3,20})"', json.dumps(item)))
        elif "xref" in item or "geojson" in item or "topojsonURL" in item:
            self._note_addresses(item)
        return item

    def _note_addresses(self, props: dict[str, Any]) -> None:
        for name in _LOADED:
            value = props.get(name)
            if (
                isinstance(value, str)
                and 0 < len(value) < _LONGEST_ADDRESS
                and not value.startswith("data:")
            ):
                self.addresses.add(value)
