"""Puts the server's half of `fast`, and the compression of replies, in front of an app."""

from typing import Any

from .. import _fast


def install(app: Any, options: _fast.FastOptions) -> None:
    """Installing again replaces the options."""
    _fast.attach(app, options)
