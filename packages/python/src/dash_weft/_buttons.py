"""Ready buttons. They are plain `html.Button`s, so a layout with them still loads without Weft."""

from typing import Any

from dash import html


def CopyLink(children: Any = "Copy link", *, pinned: bool = False, **props: Any) -> html.Button:  # noqa: N802
    """A button that copies a link to the view. A pinned link holds the default values too."""
    return _button("copy-pinned-link" if pinned else "copy-link", children, props)


def SaveView(children: Any = "Save this view", **props: Any) -> html.Button:  # noqa: N802
    """A button that downloads the page as one HTML file, which opens with no server."""
    return _button("save-view", children, props)


def _button(action: str, children: Any, props: dict[str, Any]) -> html.Button:
    return html.Button(children, **{"type": "button", **props, "data-weft": action})
