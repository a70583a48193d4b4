"""What the query of a link gives to the layout function of a page."""

import functools

import dash
import pytest
from dash import Dash, Input, State, html

from dash_weft import Weft


@pytest.fixture(autouse=True)
def no_pages():
    yield
    dash.page_registry.clear()


def opened(layout, url, url_state=True, page=None, **config):
    app = Dash(
        __name__, use_pages=True, pages_folder="", suppress_callback_exceptions=True, **config
    )
    dash.register_page("page", layout=layout, **page or {"path": "/"})
    Weft(url_state, link_store=False).plug(app)
    app.callback(Input("text", "value"), State("city", "value"), State("id", "value"))(print)
    client = app.server.test_client()
    client.get("/")
    (spec,) = [s for s in client.get("/_dash-dependencies").json if "_pages_content" in s["output"]]
    path, mark, query = url.partition("?")
    values = [path, mark + query, "fr"]
    body = {
        "output": spec["output"],
        "outputs": [
            {"id": "_pages_content", "property": "children"},
            {"id": "_pages_store", "property": "data"},
        ],
        "inputs": [{**i, "value": v} for i, v in zip(spec["inputs"], values, strict=False)],
    }
    reply = client.post("/_dash-update-component", json=body)
    return reply.json["response"]["_pages_content"]["children"] if reply.json else reply.status_code


def needs_ticket(layout):
    def guarded(*args, **query):
        keys = sorted(query)
        return [keys, layout(*args, **query) if query.pop("ticket", None) else "No ticket"]

    return guarded


def with_wraps(layout):
    return functools.wraps(layout)(needs_ticket(layout))


@pytest.mark.parametrize(
    "decorate", [needs_ticket, with_wraps, lambda f: with_wraps(functools.cache(f))]
)
@pytest.mark.parametrize("url_state", [True, ["text"], [("text", "value")], ["text.value"]])
def test_a_decorator_gets_its_own_keys_and_no_tracked_ones(decorate, url_state):
    layout = decorate(lambda city="Paris": city)
    assert opened(layout, "/?ticket=1&city=Oslo&text=a", url_state) == [["city", "ticket"], "Oslo"]


@pytest.mark.parametrize("decorate", [needs_ticket, with_wraps])
def test_keys_that_nothing_takes_are_left_out(decorate):
    layout = decorate(lambda: "drawn")
    assert opened(layout, "/?ticket=1&late=1&it's=2&f,index:3=4") == [["ticket"], "drawn"]


def test_a_query_of_many_keys_costs_few_calls():
    calls = []

    def counted(*args, **query):
        calls.append(query)
        return (lambda city: city)(**query) if "x0" in query or len(query) > 1 else "drawn"

    assert opened(counted, "/?" + "&".join(f"x{i}=1" for i in range(2000))) == "drawn"
    assert len(calls) <= 51


def test_path_variables_and_routing_inputs_are_no_tracked_keys():
    layout = with_wraps(lambda **given: given)
    inputs = {"routing_callback_inputs": {"text": Input("text", "value")}}
    page = {"path_template": "/item/<id>"}
    assert opened(layout, "/item/7?ticket=1", page=page, **inputs)[1] == {"id": "7", "text": "fr"}


def test_a_plain_function_gets_what_it_takes():
    assert opened(lambda **query: query, "/?text=a&b=c&_1=go.n_clicks:1&_1.text=b&_set=text") == {
        "text": "a",
        "b": "c",
    }


def test_an_async_layout():
    async def layout(city="Paris"):
        return city

    @functools.wraps(layout)
    async def guarded(ticket=None, **query):
        return [ticket, await layout(**query)]

    assert opened(guarded, "/?ticket=1&city=Oslo&late=1", use_async=True) == ["1", "Oslo"]


def test_a_fault_of_the_layouts_own_is_not_hidden():
    assert opened(with_wraps(lambda: html.P(1 + "")), "/?ticket=1") == 500
