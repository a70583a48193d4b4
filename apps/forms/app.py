"""Callback control: search as you type, a form sent with Enter, two fields in step, and toasts.

The countries are Gapminder's (gapminder.org, CC BY 4.0), in the extract that plotly ships.
"""

from typing import Any

import plotly.express as px
from dash import Dash, Input, Output, State, dcc, html

from dash_weft import Event, Submit, Trigger, Weft, callback, clientside_callback, emit, track

COUNTRIES = px.data.gapminder().query("year == 2007").set_index("country").continent
MAX_TOASTS = 4

app = Dash(__name__, title="Forms", update_title="", plugins=[Weft()])


def field(label: str, control: Any) -> html.Label:
    return html.Label([label, control])


app.layout = [
    html.H1("Plan a trip"),
    html.Main(
        [
            html.Section(
                [
                    html.H2("Find a country"),
                    field(
                        "Name, two letters or more",
                        track(dcc.Input(id="q", value="", type="search")),
                    ),
                    html.Ul(id="hits"),
                ]
            ),
            html.Form(
                [
                    html.H2("Book"),
                    field("Your name", dcc.Input(id="name", required=True, debounce=2)),
                    field("E-mail", dcc.Input(id="email", type="email", required=True)),
                    html.Button("Send", type="submit"),
                    html.P(id="booked"),
                ],
                id="booking",
            ),
            html.Section(
                [
                    html.H2("Weather"),
                    field("Celsius", dcc.Input(id="celsius", type="number", value=20)),
                    field("Fahrenheit", dcc.Input(id="fahrenheit", type="number", value=68)),
                    html.Button("Get the forecast", id="forecast"),
                    html.P("There is no forecast service, so this shows an error."),
                ]
            ),
        ]
    ),
    html.Div([], id="toasts", role="status"),
]


@callback(
    Output("hits", "children"),
    Input("q", "value"),
    debounce=250,
    overlap="abort",
    cache=50,
    when="(q) => q.length !== 1",
)
def search(q: str) -> list[html.Li]:
    names = [name for name in COUNTRIES.index if q and q.lower() in name.lower()]
    return [html.Li([name, html.Small(COUNTRIES[name])]) for name in names[:8]]


@callback(
    Output("booked", "children"), Submit("booking"), State("name", "value"), State("email", "value")
)
def book(name: str, email: str) -> str:
    emit("toast", f"Thank you, {name}.")
    return f"Booked for {name} ({email})"


clientside_callback(
    """(c, f) => c == null || Math.abs((f - 32) / 1.8 - c) < 0.05
        ? dash_clientside.no_update : Math.round(c * 18 + 320) / 10""",
    Output("fahrenheit", "value"),
    Input("celsius", "value"),
    State("fahrenheit", "value"),
    allow_cycle=True,
)
clientside_callback(
    """(f, c) => f == null || Math.abs(c * 1.8 + 32 - f) < 0.06
        ? dash_clientside.no_update : Math.round((f - 32) / 0.18) / 10""",
    Output("celsius", "value"),
    Input("fahrenheit", "value"),
    State("celsius", "value"),
    allow_cycle=True,
)


@callback(Trigger("forecast", "n_clicks"), prevent_initial_call=True)
def forecast() -> None:
    raise ConnectionError("There is no forecast service.")


@callback(Output("toasts", "children"), Event("toast"), Event("error"), State("toasts", "children"))
def toast(text: str | None, error: dict[str, Any] | None, shown: list[Any]) -> list[Any]:
    new = html.P(f"That failed. {error['message']}", className="error") if error else html.P(text)
    return [*shown, new][-MAX_TOASTS:]


if __name__ == "__main__":
    app.run()
