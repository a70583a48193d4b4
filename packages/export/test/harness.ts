// Runs an app live, explores it, and reads the export, all on real engines with no page.
import { Engine, parseCallbacks } from '@dash-weft/core';
import { Exploration } from '../src/explorer/exploration';
import { Reader } from '../src/reader/reader';
import { keyOfCall } from '../src/results/key';
import { deliver } from '../src/results/reply';

export const settle = (engine) =>
  new Promise((resolve) => {
    const extension = {
      idle() {
        setImmediate(() =>
          resolve(engine.extensions.splice(engine.extensions.indexOf(extension), 1)),
        );
        extension.idle = () => {};
      },
    };
    engine.extensions.push(extension);
    engine.wake();
  });

function engineOf(app) {
  const run = (call) => {
    const answer = () => deliver(call, app.callbacks[call.callback.index].answer(call.payload));
    return call.callback.spec.clientside_function ? answer() : Promise.resolve().then(answer);
  };
  const engine = new Engine({ transport: () => ({ usesSlot: () => false, run }), lenient: true });
  engine.report = () => {};
  engine.setCallbacks(parseCallbacks(app.callbacks.map(({ spec }) => spec)));
  return engine;
}

export async function runLive(app) {
  const engine = engineOf(app);
  engine.load(app.layout);
  await settle(engine);
  return engine;
}

/** Gives the findings, the replies by name, and each call that was made. */
export async function explore(app, options = {}) {
  const engine = engineOf(app);
  const replies = new Map();
  const calls = [];
  const runner = {
    async run({ callback, payload }) {
      const { answer, readsTrigger = false, uses = [] } = app.callbacks[callback];
      const reply = answer(payload);
      const text = JSON.stringify(reply);
      replies.set(text, text);
      calls.push({
        callback,
        values: [...payload.inputs, ...(payload.state ?? [])].flat().map(({ value }) => value),
      });
      const written = Object.values(reply.response ?? {}).flatMap(Object.values);
      const writesAll =
        written.length === payload.outputs.flat().length && !text.includes('__dash_patch');
      const reads = { triggers: readsTrigger, link: false, uses };
      return { result: text, text, reads, writesAll, error: reply.failed && 'It failed.' };
    },
    textOf: async (name) => replies.get(name),
  };
  const stage = {
    url: 'https://export.invalid/',
    draw: () => false,
    turn: async () => false,
    hrefs: () => [],
  };
  const uses = Object.fromEntries(app.callbacks.map((callback, i) => [i, callback.uses]));
  const plan = {
    layout: app.layout,
    limit: 300,
    replay: false,
    press: [],
    values: [],
    pages: [],
    uses,
    ...options,
  };
  const { callbacks } = engine.graph;
  const exploration = new Exploration({ plan, engine, callbacks, stage, runner, firstQuietMs: 0 });
  const findings = await exploration.run(() => engine.load(app.layout));
  engine.stop();
  return { findings, calls };
}

export async function readExport(app, findings) {
  const engine = engineOf(app);
  const find = async (_, { reads, results }, payload) => {
    const text = reads.map((one) => results[keyOfCall(payload, one)]).find(Boolean);
    return text && JSON.parse(text);
  };
  const page = { engine, miss: undefined, outdated: [] };
  const reader = new Reader(engine, {
    results: { find },
    stored: () => findings.callbacks,
    hooks: {},
    isReady: () => true,
    settled: (miss, outdated) => Object.assign(page, { miss, outdated }),
  });
  engine.load(app.layout);
  await settle(engine);
  return Object.assign(page, { reader });
}
