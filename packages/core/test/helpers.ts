import { Engine, parseCallbacks } from '../src';

export const div = (id, children?, more?) => ({
  namespace: 'html',
  type: 'Div',
  props: { id, children, ...more },
});

export const patch = (...operations) => ({
  __dash_patch_update: '__dash_patch_update',
  operations: operations.map(([operation, location, value, index]) => ({
    operation,
    location,
    params: { value, index },
  })),
});

const dependency = (id) => ({
  id: typeof id === 'string' ? id : JSON.stringify(id),
  property: 'v',
});

/** A callback between the props `v` of these ids. */
export const spec = (outputs, inputs, more?) => ({
  output: JSON.stringify([outputs, inputs]),
  outputs: outputs.map(dependency),
  inputs: inputs.map(dependency),
  ...more,
});

/** An engine whose calls `run` answers. */
export function start(layout, specs = [], run = () => new Map()) {
  const engine = new Engine({ transport: () => ({ usesSlot: () => true, run }) });
  engine.tree.slots.declare({ html: { Div: ['label', 'items[].label'] } });
  engine.setCallbacks(parseCallbacks(specs));
  engine.load(layout);
  return engine;
}

export const quiet = (engine) =>
  new Promise((resolve) => {
    engine.extensions.push({ idle: resolve });
    engine.wake();
  });
