"""An app under a prefix, on the backend that BACKEND names."""

import os

import dash
from dash import html

from dash_weft import Weft

weft = Weft(link_store=False, embed_origins=["https://Wiki.example.com:443/"])
app = dash.Dash(__name__, backend=os.environ["BACKEND"], url_base_pathname="/a/", plugins=[weft])
app.layout = html.P("Hello")
server = app.server
