"""An app with hot reload, and a tool that a plugin has added to the dev tools."""

import os

from dash import Dash, Input, Output, dcc, hooks, html

from dash_weft import Weft

hooks.devtool("dash_html_components", "Span", {"id": "tool", "children": "A tool"})
app = Dash(__name__, plugins=[Weft(url_state=True, exclude=os.environ.get("EXCLUDE", "").split())])
app.layout = [html.H1(os.environ["HEADING"]), dcc.Input(id="q", value=""), html.P(id="word")]
word = os.environ.get("WORD", "old")
app.clientside_callback(f"() => '{word}'", Output("word", "children"), Input("q", "value"))
app.run(
    debug=True,
    use_reloader=False,
    dev_tools_hot_reload_interval=0.1,
    dev_tools_hot_reload_watch_interval=0.1,
)
