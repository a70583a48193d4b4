"""dash_oop_components, which keeps its own state in the query string."""

import os

from dash import Input, Output, dcc, html
from dash_oop_components import DashApp, DashComponent

from dash_weft import Weft


class Greeter(DashComponent):
    def __init__(self, title="Greeter", name="greeter", city="Paris"):
        super().__init__()

    def layout(self, params=None):
        box = self.querystring(params)(dcc.RadioItems)(
            id=self.id("city"), options=["Paris", "Rome"], value=self.city
        )
        return html.Div([box, html.P(id=self.id("heard"))])

    def component_callbacks(self, app):
        app.callback(Output(self.id("heard"), "children"), Input(self.id("city"), "value"))(
            lambda city: f"Hello, {city}"
        )


dashboard = DashApp(Greeter(), querystrings=True)
Weft().plug(dashboard.app)
dashboard.app.run(port=int(os.environ["PORT"]))
