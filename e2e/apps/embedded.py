"""Apps that use only Dash's own components, for a process that imports no library: one that is
imported adds its scripts to every app, which can supply what an embedded app lacks."""

import tempfile
import time
from collections import Counter
from pathlib import Path

import dash
import flask
from dash import Input, Output, dash_table, dcc, html
from host import options

from dash_weft import CopyLink, SaveView

SQUARE = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><path d="M0 0h40v40z"/></svg>'
)
BARS = {"data": [{"type": "bar", "x": ["pear", "plum"], "y": [3, 5]}], "layout": {"height": 300}}


def assets(**files):
    """A folder with these files. `a_js` is a.js."""
    folder = tempfile.mkdtemp(prefix="weft-assets-")
    for name, text in files.items():
        Path(folder, name.replace("_", ".")).write_text(text)
    return folder


def fill(app, *children, head="", shows=()):
    """Gives the app a counter, these children, and a line with the values of `shows`."""
    app.index_string = app.index_string.replace("</head>", f"{head}</head>")
    counter = [html.Button("Count", id="count", n_clicks=0), html.P(id="counted")]
    app.layout = html.Div([*counter, html.P(id="shown"), *children])
    app.callback(Output("counted", "children"), Input("count", "n_clicks"))(str)
    if shows:
        inputs = [Input(*name.split(".")) for name in shows]
        app.callback(Output("shown", "children"), inputs)(lambda *got: " ".join(map(str, got)))


def allow_any_origin(app):
    @app.server.after_request
    def allow(response):
        response.headers["Access-Control-Allow-Origin"] = "*"
        response.headers["Access-Control-Allow-Headers"] = "Content-Type"
        return response


def prefix_of(app):
    return app.config.url_base_pathname


def counter(app):
    fill(app)
    allow_any_origin(app)


def chart_and_table(app):
    fill(app, dcc.Graph(figure=BARS), dash_table.DataTable([{"fruit": "pear"}, {"fruit": "plum"}]))


@options(weft={"fast": True})
def fast(app):
    chart_and_table(app)


@options(weft={"fast": True})
def fast_below(app):
    app.layout = [html.Div(id="top", style={"height": 300}), html.P(id="below")]

    @app.callback(Output("below", "children"), Input("top", "id"))
    def slowly(_):
        time.sleep(0.3)
        return "filled"


def routes(app, *more, shows=()):
    prefix, asked = prefix_of(app), Counter()
    names = {"Export": "export", "Sign out": "logout", "Sign in": "login", "Start": ""}
    links = [html.P(html.A(text, href=prefix + path)) for text, path in names.items()]
    fill(app, *links, html.A("Site", href="/site/plain?html=Elsewhere"), *more, shows=shows)

    def export():
        visitor = flask.request.cookies.get("visitor")
        asked[visitor] += 1
        headers = {"Content-Disposition": "attachment; filename=fruit.csv"}
        return flask.Response(f"asked,{asked[visitor]}", mimetype="text/csv", headers=headers)

    app.server.add_url_rule(prefix + "export", view_func=export)
    app.server.add_url_rule(prefix + "logout", "out", lambda: "<p>Signed out</p>")
    app.server.add_url_rule(prefix + "login", "in", lambda: flask.redirect(prefix + "welcome"))


def routes_and_pages(app):
    prefix = prefix_of(app)
    routes(
        app,
        dcc.Location(id="url", refresh=False),
        dcc.Location(id="loader"),
        dcc.Link("Release", href=prefix + "release/1.2"),
        dcc.Link("Fresh", href=prefix + "fresh", refresh=True),
        html.A("Plain", href="plain?x=1"),
        html.A("Down", href="#foot"),
        *(html.Button(name, id=name) for name in ("push", "load", "script", "leave")),
        html.Form([dcc.Input(name="q", value="a b"), html.Button("Find")], action="found"),
        html.Div(style={"height": 2000}),
        html.P("Foot", id="foot"),
        shows=["url.pathname", "url.search", "url.hash"],
    )
    for button, output, value in [
        ("push", "url.pathname", prefix + "pushed"),
        ("load", "loader.href", prefix + "loaded"),
        ("leave", "loader.pathname", prefix + "logout"),
    ]:
        wiring = Output(*output.split(".")), Input(button, "n_clicks")
        app.callback(*wiring, prevent_initial_call=True)(lambda _, value=value: value)
    app.clientside_callback(
        f"() => {{ location.href = '{prefix}scripted'; }}",
        Input("script", "n_clicks"),
        prevent_initial_call=True,
    )


@options(assets_folder=assets(square_svg=SQUARE, notes_txt="Pears keep well"))
def addresses(app):
    square = "assets/square.svg"
    picture = {"source": square, "sizex": 0.5, "sizey": 0.5, "x": 0, "y": 1}
    fill(
        app,
        html.Img(src=square),
        html.Img(srcSet=f"{square} 1x, {square}?large 2x"),
        html.Img(src=app.get_asset_url("square.svg")),
        dcc.Markdown(f"![Markdown]({square})"),
        dash_table.DataTable(
            [{"a": f"![Cell]({square})"}], [{"id": "a", "name": "", "presentation": "markdown"}]
        ),
        dcc.Graph(figure={"layout": {"images": [picture], "height": 200}}),
        html.P("Styled", id="inline", style={"backgroundImage": f"url({square}?inline)"}),
        html.P("Styled", id="sheet"),
        html.A("Notes", href="assets/notes.txt"),
        html.A("Keep", href="assets/notes.txt", download="kept.txt"),
        head=f"<style>#sheet {{ background: url('{square}?sheet') }}</style>",
    )
    allow_any_origin(app)


@options(use_pages=True, pages_folder="")
def pages(app):
    stock = [html.P("Stock page"), dcc.RadioItems(["pear", "plum"], "pear", id="fruit")]
    dash.register_page("home", path="/", layout=html.P("Home page"), title="Home")
    dash.register_page("stock", path="/stock", layout=stock, title="Stock")
    fill(app, dcc.Link("Go to stock", href=prefix_of(app) + "stock"), dash.page_container)


@options(assets_folder=assets(style_css="h1 { color: rgb(200, 0, 0) }"))
def styled(app):
    fruit = dcc.Dropdown(["pear", "plum", *"abcdefgh"], id="fruit", placeholder="Pick a fruit")
    titles = html.H1("App title"), html.H2("App subtitle")
    fill(app, *titles, dcc.Graph(figure=BARS), fruit, shows=["fruit.value"])


def sized(app):
    fill(app, html.Div(id="box"), dcc.Store(id="data"))
    app.clientside_callback(
        "(data) => String(data instanceof Array)",
        Output("shown", "children"),
        Input("data", "data"),
    )


def layout_fails(app):
    fill(app)

    @app.server.before_request
    def refuse():
        return ("No layout today", 500) if flask.request.path.endswith("_dash-layout") else None


def callback_raises(app):
    fill(app, html.Button("Divide", id="divide"))
    app.server.logger.disabled = True
    wiring = Output("shown", "children"), Input("divide", "n_clicks")
    app.callback(*wiring, prevent_initial_call=True)(lambda n: n / 0)


WAITS = """
document.addEventListener('DOMContentLoaded', () => ran.push('DOMContentLoaded'));
window.addEventListener('load', () => ran.push('load'));
window.onload = () => ran.push('onload');
ran.push('asset');
"""


@options(
    assets_folder=assets(
        waits_js=WAITS, inert_js="ran.push(document.currentScript?.id ?? 'module')"
    ),
    assets_ignore="inert",
)
def scripts(app):
    file = f"{prefix_of(app)}assets/inert.js"
    app.config.external_scripts.append(f"{prefix_of(app)}assets/gone.js")
    app.renderer = "new DashRenderer({layout_post: () => ran.push('hook')})"
    head = f"""
        <script>let ran = (window.ran = [])</script>
        <script id="defer" defer src="{file}?1"></script>
        <script type="module" src="{file}?2"></script>
        <script id="nomodule" nomodule src="{file}?3"></script>
        <script id="plain" type="text/plain" src="{file}?4"></script>
        <script nomodule>ran.push('inline nomodule')</script>
        <script id="words" type="text/plain">data</script>
        <script type=" TEXT/JavaScript ">ran.push(document.getElementById('words').text)</script>
        <script>throw new Error('A script of the app fails')</script>
    """
    fill(app, head=head)


@options(weft={"url_state": True})
def shared(app):
    fill(app, dcc.Input(id="q", value=""), CopyLink(), SaveView(), shows=["q.value"])
