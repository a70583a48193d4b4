import datetime
import json
import random
import zlib
from pathlib import Path

import flask
import pytest
from dash import Dash, State, html

from dash_weft import Weft, link, link_state
from dash_weft._links import codec, pack

VECTORS = json.loads((Path(__file__).parents[2] / "url-state/test/vectors.json").read_text("utf-8"))


def state_of(query, *args, **defaults):
    with flask.Flask("test").test_request_context(headers={"X-Weft-Link": query}):
        return link_state(*args, **defaults)


@pytest.mark.parametrize("case", VECTORS["written"], ids=lambda case: case["query"])
def test_written_vectors(case):
    assert link("/", {case["key"]: case["value"]}) == f"/?{case['query']}"
    texts = codec.split_query(case["query"])[case["key"]]
    assert codec.read_value(texts, codec.Shape.of(case["value"])) == case["value"]


@pytest.mark.parametrize("case", VECTORS["read"], ids=lambda case: case["query"])
def test_read_vectors(case):
    texts = codec.split_query(case["query"])["q"]
    assert codec.read_value(texts, codec.Shape.of(case["default"])) == case["value"]


@pytest.mark.parametrize("case", VECTORS["refused"], ids=lambda case: case["query"])
def test_refused_vectors(case):
    with pytest.raises(codec.BadValueError):
        codec.read_value(codec.split_query(case["query"])["q"], codec.Shape.of(case["default"]))
    assert state_of(case["query"], q=case["default"]) == {"q": case["default"]}


@pytest.mark.parametrize("case", VECTORS["keys"], ids=lambda case: case["key"])
def test_key_vectors(case):
    assert link("", {State(case["id"], case["prop"]): 1}) == f"?{case['key']}=1"


def test_link_state_reads_the_short_key_of_a_long_dict_id():
    age = State({"component": "_form-value-field", "field": "age", "form": "person"}, "value")
    assert state_of("age~1120z9w=7&age~0=8", {age: 0}) == {age: 7}


@pytest.mark.parametrize("case", VECTORS["packed"], ids=lambda case: case["packed"])
def test_packed_vectors(case):
    assert (pack.inflate(case["packed"]), pack.id_of(case["query"])) == (case["query"], case["id"])


@pytest.mark.parametrize(
    "case", [*VECTORS["faults"], {"text": "~" + "[" * 9999 + "]" * 9999, "fault": "32 deep"}]
)
def test_a_fault_is_named_for_what_it_is(case):
    with pytest.raises(codec.BadValueError, match=case["fault"]):
        codec.read_value([case["text"]], codec.Shape.of(None))


@pytest.mark.parametrize("case", VECTORS["steps"], ids=lambda case: case["query"])
def test_the_state_of_a_link_with_steps_is_that_of_its_view(case):
    assert state_of(case["query"]) == case["values"]


def test_no_query_makes_the_reader_raise():
    pieces = [
        "&",
        "=",
        "%",
        "%E2",
        "+",
        "~",
        "[",
        "]",
        "{",
        "}",
        '"',
        "'",
        "\\",
        ",",
        "q=",
        "None",
        "1",
        "e",
        "(",
        "NaN",
    ]
    rng = random.Random(1)
    for _ in range(3000):
        query = "q=" + "".join(rng.choices(pieces, k=rng.randrange(8)))
        default = rng.choice([0, "", [0], ["a"], None, True])
        codec.check_data(state_of(query, q=default)["q"])


def test_a_link_keeps_what_is_in_the_url_and_takes_dates():
    assert (
        link("/p?own=a+b&day=old#end", day=datetime.date(2024, 1, 5))
        == "/p?own=a+b&day=2024-01-05#end"
    )


def test_a_component_cannot_go_in_a_link():
    with pytest.raises(ValueError, match=r"'x' cannot go in a link: it is not plain data"):
        link("/", x=html.P())


def test_link_state_with_no_arguments_gives_every_key():
    assert state_of("a=1&b=x&b=y&c=~%5B1%5D") == {"a": "1", "b": ["x", "y"], "c": [1]}


@pytest.mark.parametrize(
    ("size", "store", "start"),
    [(1500, True, "/?_weft=1z."), (9000, True, "/?_weft=1s."), (9000, False, "/#_weft=1z.")],
)
def test_large_links(tmp_path, size, store, start):
    Dash(__name__, plugins=[Weft(link_store=store and tmp_path / "links.db")])
    text = random.Random(1).randbytes(size).hex()
    url = link("/", q=text)
    assert url.startswith(start)
    assert state_of(url[2:], q="") == {"q": text}


def test_a_link_that_inflates_to_a_huge_one_is_refused_in_little_memory():
    import tracemalloc

    deflate = zlib.compressobj(wbits=-15)
    bomb = "1z." + pack._base64(deflate.compress(bytes(100_000_000)) + deflate.flush())
    tracemalloc.start()
    with pytest.raises(pack.TooLargeError):
        pack.inflate(bomb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5_000_000
