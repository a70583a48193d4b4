"""The parts of the export that need no browser. e2e/tests/export.spec.ts runs the whole command."""

import contextvars
import functools
import json
import os
import random
import time
from pathlib import Path

import plotly.io.json
import pytest
from dash import Dash, Input, Output, ctx, html
from dash._callback_context import context_value
from dash._utils import AttributeDict

from dash_weft._export import output, reads, workers
from dash_weft._export.argument_use import uses_of
from dash_weft._export.caller import Caller
from dash_weft._export.client import Client
from dash_weft._export.command import main
from dash_weft._export.errors import ExportError
from dash_weft._export.named_values import parse_values
from dash_weft._export.page import SIGNATURE
from dash_weft._export.results import Results
from dash_weft._export.storage import MARK, Splitter, Storage, expand


@pytest.fixture
def unwatched(monkeypatch):
    """Takes away afterwards what the command puts around Dash and plotly."""
    for name, member in vars(type(ctx)).items():
        if isinstance(member, property):
            monkeypatch.setattr(type(ctx), name, member)
    monkeypatch.setattr(plotly.io.json, "to_json_plotly", plotly.io.json.to_json_plotly)


def files_in(folder):
    return {
        file.relative_to(folder).as_posix(): file.read_bytes()
        for file in folder.rglob("*")
        if file.is_file() and file.name not in (output.LISTING, ".nojekyll")
    }


def test_a_new_export_replaces_the_old_one_and_keeps_the_authors_files(tmp_path):
    output.write_folder(tmp_path, {"index.html": b"1", "old/a.js": b"1"})
    (tmp_path / "CNAME").write_bytes(b"mine")
    output.write_folder(tmp_path, {"index.html": b"2", "new/a.js": b"2"})
    assert files_in(tmp_path) == {"index.html": b"2", "new/a.js": b"2", "CNAME": b"mine"}
    assert not (tmp_path / "old").exists()
    with pytest.raises(ExportError, match="one of your files"):
        output.write_folder(tmp_path, {"index.html": b"3", "CNAME": b"3"})
    assert files_in(tmp_path)["index.html"] == b"2"


@pytest.mark.parametrize("name", ["", "notes.html", "notes.html/site"])
def test_what_is_not_an_export_is_never_replaced(tmp_path, name):
    (tmp_path / "notes.html").write_bytes(b"mine")
    with pytest.raises(ExportError, match=r"notes\.html|not an export"):
        output.check_target(tmp_path / name)


def test_a_full_disk_leaves_the_old_export_whole(tmp_path, monkeypatch):
    old = {"site/index.html": b"1", "site/a.js": b"1", "one.html": SIGNATURE.encode()}
    output.write_folder(tmp_path / "site", {"index.html": b"1", "a.js": b"1"})
    output.write_file(tmp_path / "one.html", SIGNATURE.encode())
    write = Path.write_bytes

    def fill_up(file, content):
        write(file, content[:1])
        if len(content) > 1:
            raise OSError("No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(OSError, match="No space"):
        output.write_folder(tmp_path / "site", {"index.html": b"2", "a.js": b"22"})
    with pytest.raises(OSError, match="No space"):
        output.write_file(tmp_path / "one.html", b"22")
    assert files_in(tmp_path) == old


FRAME = None


def chosen(rows, names):
    return [row for row in rows if row in names]


def is_only_tested(clicks, unused):
    return "on" if clicks and clicks > 0 else "off"


def is_counted(clicks, limit):
    return clicks % 2, limit > 1


def has_no_order(names, others):
    return chosen("ab", names or []), len(others), sorted(others)


def has_order(names, others):
    return names[0], others or []


def is_read_by_name(text, names):
    return FRAME.query(text)


def is_queried(names, others):
    return FRAME.query("size > 1 and (`first name` not in @names | name == @others)")


def is_queried_by_place(names, others):
    return FRAME.query("name in @names and name == @names[0] or size + 1 == @others")


@functools.cache
def is_decorated(clicks, unused):
    return bool(clicks)


@pytest.mark.parametrize(
    ("function", "uses"),
    [
        (is_only_tested, ["pressed", "none"]),
        (is_counted, ["all", "all"]),
        (has_no_order, ["members", "members"]),
        (has_order, ["all", "all"]),
        (is_read_by_name, ["all", "all"]),
        (is_queried, ["members", "members"]),
        (is_queried_by_place, ["all", "all"]),
        (is_decorated, ["all", "all"]),
        (lambda clicks, unused: clicks, ["all", "all"]),
    ],
)
def test_one_call_stands_for_many_only_where_the_source_proves_it(function, uses):
    assert uses_of(function, 2) == uses


@pytest.mark.parametrize(
    ("use", "expected"),
    [
        (lambda click: click["points"][0]["x"], {"points": {"x": {}}}),
        (lambda click: click["points"][0].get("text"), {"points": {"text": {}}}),
        (lambda click: {**click["points"][0]}, {"points": "all"}),
        (lambda click: str(click["points"]), {"points": "all"}),
        (json.dumps, "all"),
    ],
)
def test_the_keys_that_a_call_reads_of_a_point_are_seen(use, expected):
    click, read = {"points": [{"x": 1, "y": 2}]}, reads.KeysRead()
    assert use(reads.watch(click, read)) == use(click)
    assert read.to_use() == expected


@pytest.mark.parametrize(
    ("use", "expected"),
    [
        (lambda: None, False),
        (lambda: ctx.triggered_id, "first"),
        (lambda: ctx.triggered and ctx.triggered[0]["prop_id"], "first"),
        (lambda: ctx.triggered[-1], True),
        (lambda: [one["prop_id"] for one in ctx.triggered], True),
        (lambda: (len(ctx.triggered), ctx.triggered_id), True),
        (lambda: json.dumps(ctx.triggered), True),
        (lambda: "a.value" in ctx.triggered_prop_ids, True),
    ],
)
def test_a_call_that_reads_only_its_first_trigger_is_told_apart(unwatched, use, expected):
    reads.watch_context()
    seen = reads.begin_call(is_plain=False)
    call = contextvars.copy_context()
    call.run(context_value.set, AttributeDict(triggered_inputs=[{"prop_id": "a.value"}]))
    call.run(use)
    assert seen.trigger == expected


def results_of(functions, values, picks=()):
    """Calls each function with each value, as a callback of its own. Gives the outcomes too."""
    app = Dash(__name__)
    app.layout = html.Div()
    for name, function in functions.items():
        app.callback(Output(name, "title"), Input("in", "title"))(function)
    client = Client(app)
    caller = Caller(app, client, json.loads(client.get("_dash-dependencies").body), None)
    processes = workers.Workers(caller, 1, workers.open_sockets())
    orders = [
        {
            "callback": index,
            "payload": {
                "output": f"{name}.title",
                "outputs": {"id": name, "property": "title"},
                "inputs": [{"id": "in", "property": "title", "value": value}],
                "changedPropIds": [],
            },
            "picks": picks,
            "wantsText": False,
            "isFirstView": False,
        }
        for value in values
        for index, name in enumerate(functions)
    ]
    try:
        results = Results(processes)
        outcomes = results.run(orders).outcomes
        unsteady = {list(functions)[index]: kind for index, kind in results.unsteady().items()}
    finally:
        processes.stop()
    replies = [json.loads(expand(results.parts, one["result"])) for one in outcomes]
    return unsteady, [
        (one["reads"]["uses"], reply) for one, reply in zip(outcomes, replies, strict=True)
    ]


@pytest.mark.parametrize("obstacle", [None, "this system cannot fork a process"])
def test_a_result_that_depends_on_earlier_calls_is_found(
    unwatched, monkeypatch, tmp_path, obstacle
):
    monkeypatch.setattr(workers, "_obstacle_to_fork", lambda _: obstacle)
    file, log, kept, figure = tmp_path / "shared", [], {}, {}

    def write(value):
        kept["value"] = value
        file.write_text(value)

    def redraw(value):
        figure.pop(value, None)
        figure.update(dict.fromkeys("ab", value))
        return figure

    functions = {
        "write": write,
        "global": lambda _: kept.get("value"),
        "file": lambda _: file.read_text(),
        "log": lambda value: log.append(value) or len(log),
        "chance": lambda _: random.random(),
        "clock": lambda _: time.time_ns(),
        "redraw": redraw,
    }
    unsteady, _ = results_of(functions, "abcb")
    assert unsteady == {
        **dict.fromkeys(["global", "file"], "stateful"),
        "log": "unsteady" if obstacle else "stateful",
        **dict.fromkeys(["chance", "clock"], "unsteady" if obstacle else "random"),
    }


def test_a_part_of_a_point_that_is_handed_on_unread_is_stored_as_its_path(unwatched):
    def move(hover):
        box = hover["points"][1]["bbox"]
        box["x0"] += 1
        return box

    functions = {"tip": lambda hover: print(hover) or hover["points"][1]["bbox"], "moved": move}
    _, (handed, moved) = results_of(functions, [{"points": [{}, {"bbox": {"x0": 1}}]}], picks=[0])
    path = {"__weft_argument__": [0, "points", 1, "bbox"]}
    assert handed == (
        [{"points": {"bbox": {"_dash_no_update": {}}}}],
        {"response": {"tip": {"title": path}}},
    )
    assert moved == ([{"points": {"bbox": "all"}}], {"response": {"moved": {"title": {"x0": 2}}}})


def test_results_come_back_whole_and_a_shared_part_is_stored_once():
    rng = random.Random(1)
    shared = {"template": "x" * 5000}

    def value(depth):
        makers = [
            lambda: rng.choice([None, 0.1, -3, "é\n\x01</script>" * rng.randrange(30), shared]),
            lambda: [value(depth - 1) for _ in range(rng.randrange(4))],
            lambda: {f"k{i}": value(depth - 1) for i in range(rng.randrange(4))},
        ]
        return rng.choice(makers if depth else makers[:1])()

    values = {f"{rng.getrandbits(96):024x}": value(4) for _ in range(300)}
    splitter = Splitter()
    names = {key: splitter.add(one) for key, one in values.items()}
    storage = Storage(splitter.take_new_parts(), names.values())
    storage.add_callback(0, names)
    text = "\n".join(storage.files().values())
    lines = dict(line.split(" ", 1) for line in text.split("\n"))
    assert MARK in text
    assert {key: json.loads(expand(lines, key)) for key in values} == values
    assert text.count(shared["template"]) == 1


@pytest.mark.parametrize(
    ("text", "selector", "values"),
    [
        ('name=Ann,"Bo, Jr",a=b', "name", ["Ann", "Bo, Jr", "a=b"]),
        ("range.value=[[1,2],null]", "range.value", [[1, 2], None]),
        ('{"type":"row","i":ALL}=1', {"type": "row", "i": ["ALL"]}, ["1"]),
    ],
)
def test_values_are_read(text, selector, values):
    [entry] = parse_values(text)
    assert (entry["selector"], entry["values"]) == (selector, values)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--values", "name="], "lacks an id or its values"),
        (["--values", "name=[1,"], "are not JSON"),
        (["--values", "lost.json"], "no such file"),
        (["--values", "file=@lost.csv"], "no file lost.csv"),
        (["--press", "{row}"], "is no id"),
        (["-o", "."], "is not an export"),
    ],
)
def test_bad_options_are_named_before_the_app_runs(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    Path("app.py").write_text("raise SystemExit('It has run.')")
    with pytest.raises(SystemExit, match=message):
        main(["app.py", "-o", "site", *arguments])
    assert os.listdir() == ["app.py"]
