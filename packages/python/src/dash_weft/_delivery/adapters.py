"""Whether a reply may be binary. Adapters for AWS Lambda and the like decode bodies as text."""

import os
from collections.abc import Mapping
from typing import Any

import flask

#: An HTTP server sets one of these, and so does a bridge from ASGI. An adapter has no use for them.
_SERVER_KEYS = ("SERVER_SOFTWARE", "REQUEST_URI", "RAW_URI", "asgi.scope", "asgi")


def passes_bytes(request: Mapping[str, Any]) -> bool:
    """`request` is WSGI's environ or ASGI's scope. In doubt, the answer is no."""
    # An adapter hands the app the platform's event, as `lambda.event` or `apig_wsgi.full_event`.
    has_event = any(key.endswith("event") for key in request)
    return not (has_event or _is_on_lambda()) and any(key in request for key in _SERVER_KEYS)


def request_passes_bytes() -> bool:
    """The same for the request in hand, as far as it can be seen from within the app."""
    if flask.has_request_context():
        return passes_bytes(flask.request.environ)
    return not _is_on_lambda()


def _is_on_lambda() -> bool:
    return "AWS_LAMBDA_FUNCTION_NAME" in os.environ
