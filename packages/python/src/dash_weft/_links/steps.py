"""The keys of a link that tell the page how to reach the view. They are no part of its state."""

import re

_KEY = re.compile(r"_\d+(\.|$)|_(set|late)$")


def is_step_key(key: str) -> bool:
    return _KEY.match(key) is not None
