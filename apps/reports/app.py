"""Reports: several pages, tabs, filters that come and go, Copy link and Save this view.

The data is Gapminder's (gapminder.org, CC BY 4.0), in the extract that plotly ships.
"""

import dash
from dash import Dash, dcc, html

from dash_weft import CopyLink, SaveView, Weft

app = Dash(
    __name__,
    use_pages=True,
    suppress_callback_exceptions=True,
    plugins=[Weft(url_state=True, history="push")],
)
server = app.server

pages = [dcc.Link(page["name"], href=page["relative_path"]) for page in dash.page_registry.values()]
app.layout = [
    html.Nav([html.Strong("Reports"), *pages, html.Span(), CopyLink(), SaveView()]),
    html.Main(dash.page_container),
    html.Footer("Data: Gapminder, CC BY 4.0"),
]

if __name__ == "__main__":
    app.run()
