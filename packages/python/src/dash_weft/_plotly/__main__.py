"""The process that cuts plotly.js. A server starts it when it finds no parts."""

import os

from .store import store

if hasattr(os, "nice"):
    os.nice(10)
store.cut_here()
