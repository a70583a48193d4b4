"""Cutting a bundle of lazy modules. e2e/tests/slow/plotly.spec.ts draws with the real parts."""

import itertools
import json
import subprocess

import pytest

from dash_weft._plotly import script
from dash_weft._plotly.bundle import UnexpectedFileError, read_bundle
from dash_weft._plotly.cut import CORE, cut
from dash_weft._plotly.syntax import outer_uses, parse
from dash_weft._plotly.traces import trace_types

BUNDLE = """var Plotly=(()=>{
var wrap=(e,t)=>()=>(t||e((t={exports:{}}).exports,t),t.exports);
var core=wrap((e,m)=>{var types={};m.exports={types,register:a=>[a].flat().map(t=>types[t.name]=t)}});
var count,counter=wrap((e,m)=>{count=0;m.exports=()=>++count});
var bar=wrap((e,m)=>{m.exports={moduleType:"trace",name:"bar",draw:()=>counter()()}});
var box=wrap((e,m)=>{m.exports={moduleType:"trace",name:"box",draw:()=>counter()()&&count}});
var pie=wrap((e,m)=>{m.exports={moduleType:"trace",name:"pie",draw:bar=>"%s"}});
var main=wrap((e,m)=>{var c=core();c.register([bar(),box(),pie()]);m.exports=c});
return main()})();""" % ("pie " * 1000)


def run(code, expression):
    source = f"globalThis.self=globalThis;{code.decode()};console.log(JSON.stringify({expression}))"
    return json.loads(subprocess.check_output(["node"], input=source, text=True))


def test_the_files_may_run_in_any_order_and_a_module_exists_once():
    scripts = cut(read_bundle(BUNDLE.encode())).scripts
    for order in itertools.permutations([CORE, "bar", "box"]):
        code = b"".join(scripts[name] for name in order)
        drawn = "Object.entries(Plotly.types).sort().map(([name, type]) => [name, type.draw()])"
        assert run(code, drawn) == [["bar", 1], ["box", 2]]


def test_one_script_has_only_the_types_that_were_asked_for(monkeypatch):
    monkeypatch.setattr(script, "installed_source", BUNDLE.encode)
    assert run(script.plotly_script(["pie", "line"]), "Object.keys(Plotly.types)") == ["pie"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("var Plotly", "var Other"),
        ("return main()", "return main("),
        ("var count,", "if (self.x) bar(); var count,"),
        ("var count,", "var started = pie(), count,"),
        ('name:"box"', 'name:"bar"'),
        ("[bar(),", "[bar(1),"),
    ],
)
def test_a_file_of_another_form_is_left_whole(monkeypatch, old, new):
    source = BUNDLE.replace(old, new).encode()
    with pytest.raises(UnexpectedFileError):
        cut(read_bundle(source))
    monkeypatch.setattr(script, "installed_source", lambda: source)
    assert script.plotly_script(["bar"]) == source


@pytest.mark.parametrize(
    ("code", "use"),
    [
        ("x => x", None),
        ("function f({a: [x = 1]}) { x = 2 }", None),
        ("() => { if (y) { var x } x++ }", None),
        ("() => { try {} catch (x) { x } for (const x of y) x }", None),
        ("() => { x(); function x() {} }", None),
        ("() => y.x + {x: 1}", None),
        ("() => ({x})", "read"),
        ("() => { { let x } return x }", "read"),
        ("function f(a = x) { var x }", "read"),
        ("({[x]: a}) => a", "read"),
        ("() => { (x => x)(); x += 1 }", "assigned"),
        ("() => { ({a: [x]} = y) }", "assigned"),
        ("() => { for (x in y); }", "assigned"),
    ],
)
def test_a_local_variable_is_no_use_of_an_outer_one(code, use):
    uses = dict(outer_uses(parse(code.encode()), {"x"}))
    assert {None: None, False: "read", True: "assigned"}[uses.get("x")] == use


@pytest.mark.parametrize(
    ("figure", "kind"),
    [
        ({"data": [{}, None, {"type": "bar", "visible": False}]}, "bar"),
        ({"data": [{"type": "histogramy"}]}, "histogram"),
        ({"frames": [{"data": [{"type": "pie"}]}]}, "pie"),
        ({"layout": {"updatemenus": [{"buttons": [{"args": ["type", ["box"]]}]}]}}, "box"),
        ({"layout": {"template": {"layout": {"sliders": [{"args": [{"type": "box"}]}]}}}}, "box"),
        ({"layout": {"scene2": {"annotations": [{}]}}}, "scatter3d"),
    ],
)
def test_the_trace_types_of_a_figure(figure, kind):
    assert trace_types(figure) - {"type"} == {"scatter", kind}


def test_a_template_styles_all_types_and_needs_none():
    template = {"data": {"bar": [{"type": "bar"}]}, "layout": {"scene": {"xaxis": {}}}}
    assert trace_types({"layout": {"template": template}}) == trace_types(None) == {"scatter"}
