// The floor: the same tags from the same replies, with memoised React elements, no store and no graph.
const { createElement, memo, useState } = window.React;
const setters = new Map();
const drawn = new WeakMap();
const patterned = [];
const get = async (route, init) => (await fetch(route, init)).json();

const Live = memo(({ node, name }) => {
  const [children, setChildren] = useState(node.props.children);
  setters.set(name, setChildren);
  const props = { id: name, hidden: node.props.hidden, onClick: name === 'go' ? go : undefined };
  return createElement(node.type.toLowerCase(), props, draw(children));
});

function draw(node, key) {
  if (Array.isArray(node)) return node.map(draw);
  if (!node?.props) return node;
  let element = drawn.get(node);
  if (element) return element;
  const { id, children } = node.props;
  if (typeof id === 'object') patterned.push({ id, property: 'children' });
  const name = typeof id === 'object' ? JSON.stringify(id, Object.keys(id).sort()) : id;
  element = id
    ? createElement(Live, { key, node, name })
    : createElement(node.type.toLowerCase(), { key }, draw(children));
  drawn.set(node, element);
  return element;
}

let clicks = 0;
async function go() {
  clicks++;
  const { output, clientside_function } = callbacks[0];
  if (clientside_function) return setters.get('done')(clicks);
  const named = (text) =>
    text.startsWith('{') ? patterned : { id: text.split('.')[0], property: 'children' };
  const outputs = output.startsWith('..')
    ? output.slice(2, -2).split('...').map(named)
    : named(output);
  const body = JSON.stringify({
    output,
    outputs,
    inputs: [{ id: 'go', property: 'n_clicks', value: clicks }],
    changedPropIds: [],
  });
  const { response } = await get('_dash-update-component', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body,
  });
  for (const [name, { children }] of Object.entries(response)) {
    setters.get(name)((before) =>
      children.operations ? [...before, children.operations[0].params.value] : children,
    );
  }
}

let callbacks;
window.launch = async () => {
  const [layout, specs] = await Promise.all([get('_dash-layout'), get('_dash-dependencies')]);
  callbacks = specs;
  window.ReactDOM.createRoot(document.getElementById('react-entry-point')).render(draw(layout));
};
