import { Engine, parseCallbacks } from '../src';
import { div } from './helpers';

/**
 * An engine with a Div for each id, on a transport that holds every call until the test answers it.
 * `onCall` hears of each call as it starts.
 */
export async function scripted(layout, specs, onCall = (_call) => {}) {
  const calls = [];
  const notes = [];
  const run = (call) =>
    new Promise((resolve, reject) => {
      const end = (how) => (value?) => {
        entry.isOpen = false;
        how(value);
        return settle();
      };
      const outputs = [call.payload.outputs].flat(2).map(({ id }) => keyOf(id));
      const entry = {
        call,
        outputs,
        values: call.payload.inputs.flat().map(({ value }) => value),
        isOpen: true,
        reply: end((v) => resolve(new Map(outputs.map((key) => [key, { v }])))),
        deliver: end((children) => resolve(new Map([[outputs[0], { children }]]))),
        prevent: end(() => resolve(new Map())),
        fail: end(() => reject(new Error('It failed.'))),
      };
      calls.push(entry);
      call.begin();
      onCall(entry);
    });
  const engine = new Engine({
    transport: () => ({ usesSlot: ({ instance }) => !instance.callback.spec.websocket, run }),
    extensions: () => [{ noted: (_, { what }) => notes.push(what) }],
  });

  let paused = () => {};
  const pause = engine.paused.bind(engine);
  engine.paused = () => {
    pause();
    paused();
  };
  /** Resolves once the scheduler has started all that it can. */
  async function settle() {
    for (let before = -1; before !== calls.length; ) {
      before = calls.length;
      await new Promise(setImmediate);
      await new Promise((resolve) => {
        paused = resolve;
        engine.wake();
      });
    }
  }

  const node = (id) => engine.tree.ids.byKey.get(keyOf(id));
  engine.setCallbacks(parseCallbacks(specs));
  engine.load(layout.map((item) => (item.props ? item : div(item))));
  await settle();
  return {
    engine,
    calls,
    notes,
    settle,
    node,
    /** The calls that have not been answered. */
    open: () => calls.filter((call) => call.isOpen),
    /** The person's writes of one event. */
    set(...pairs) {
      for (const [id, v] of pairs) engine.setProps(node(id), { v });
      return settle();
    },
    value: (id) => node(id).props.v,
  };
}

const keyOf = (id) => (typeof id === 'string' ? id : JSON.stringify(id));
