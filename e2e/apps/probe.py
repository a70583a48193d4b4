"""A component that notes which of its props are new objects each time it is drawn."""

from dash import Output, html
from dash.development.base_component import Component
from rules import buttons, click

SCRIPT = """
window.drawings = [];
function Probe(props) {
  const last = React.useRef(props);
  const parts = (all) => ({ ...all, firstItem: all.items?.[0], firstRow: all.rows?.[0] });
  const [before, now] = [parts(last.current), parts(props)];
  last.current = props;
  const renewed = Object.keys(now).filter((name) => now[name] !== before[name]).sort();
  if (renewed.length) drawings.push(`${props.id}: ${renewed.join(' ')}`);
  const onClick = () => props.setProps({ value: props.value + 1 });
  const button = React.createElement('button', { id: props.id, onClick }, props.value);
  return React.createElement('div', null, button, props.children, props.icon);
}
window.probe = { Probe };
"""


class Probe(Component):
    _namespace = "probe"
    _type = "Probe"
    _children_props = ("icon", "list", "items[].label", "words[].label", "deep.title", "dict{}")
    _base_nodes = ("icon", "list", "children")

    def __init__(self, **props):
        self._prop_names = self.available_properties = ["children", *props]
        self._valid_wildcard_attributes = self.available_wildcard_properties = []
        super().__init__(**props)


def identities(app):
    app.index_string = app.index_string.replace(
        "{%scripts%}", f"{{%scripts%}}<script>{SCRIPT}</script>"
    )
    subject = Probe(
        id="subject",
        value=0,
        children=Probe(id="below", value=0, list=["a"]),
        icon=html.B("icon"),
        list=["a", "b"],
        items=[{"label": "a"}],
        words=["a"],
        deep={"title": "a"},
        dict={"a": "b"},
        rows=[{"label": "a"}],
    )
    app.layout = [*buttons("write"), subject, Probe(id="beside", value=0, list=["a"])]
    app.callback(Output("subject", "value"), click("write"), prevent_initial_call=True)(lambda _: 7)
