// `tsc` checks this file. Each line that is marked must fail to compile.
import * as z from 'zod';
import {
  ALL,
  blueprint,
  callback,
  component,
  connect,
  defineApp,
  type Handle,
  html,
  Input,
  MATCH,
  no_update,
  Output,
  Part,
  Previous,
  State,
  store,
  Trigger,
} from '../src';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Wanted>(): <Got>(
  value: Got,
  ...wrong: Same<Got, Wanted> extends true ? [] : [never]
) => void;
declare const Slider: (props: {
  value: number;
  max?: number;
  onChange(value: number): void;
}) => null;

const slider = component(Slider, { on: { onChange: (value) => ({ value }) } });
const year = slider({ id: 'year', value: 2007 });
const name = html.input({ id: 'name' });
const go = html.button({ id: 'go' });
const data = store('data', { rows: [{ total: 1 }] });
const stray = html.p({ id: 'stray' });
const layout = html.div({}, year, [name, go], data);

const fine = callback(
  {
    inputs: {
      year: Input(year, 'value'),
      go: Trigger(go, 'n_clicks'),
      total: Part(Input(data, 'data'), 'rows.0.total'),
    },
    state: {
      before: Previous(name, 'value'),
      max: State(year, 'max'),
      all: State(slider.ref({ row: ALL }), 'value'),
      one: State(slider.ref({ row: MATCH }), 'value'),
    },
    outputs: { text: Output(name, 'value'), off: Output(go, 'disabled') },
    when: ({ year }) => year > 2000,
  },
  async (values) => {
    exactly<number>()(values.year);
    exactly<number | undefined>()(values.total);
    exactly<string | null>()(values.before);
    exactly<number | undefined>()(values.max);
    exactly<number[]>()(values.all);
    exactly<number>()(values.one);
    // @ts-expect-error A Trigger passes no argument.
    values.go;
    return { text: 'x', off: no_update };
  },
);
defineApp({ layout, callbacks: [fine] });

// @ts-expect-error The id is not in the layout.
defineApp({ layout, callbacks: [callback({ inputs: { x: Input(stray, 'title') } }, () => {})] });
// @ts-expect-error The node has no id.
Input(html.p({}), 'title');
// @ts-expect-error There is no such prop.
Input(year, 'valeu');
// @ts-expect-error There is no such part.
Part(Input(data, 'data'), 'rows.0.sum');
// @ts-expect-error The value has the wrong type.
slider({ id: 'a', value: '5' });
// @ts-expect-error The component takes no such prop.
slider({ id: 'a', value: 5, colour: 'red' });
// @ts-expect-error The handler gives the wrong type.
component(Slider, { on: { onChange: (value: number) => ({ value: `${value}` }) } });
// @ts-expect-error The result has the wrong type.
callback({ outputs: { n: Output(year, 'value') } }, () => ({ n: 'five' }));
// @ts-expect-error The result lacks an output.
callback({ outputs: { n: Output(year, 'value'), text: Output(name, 'value') } }, () => ({ n: 5 }));
// @ts-expect-error A State is no input.
callback({ inputs: { n: State(year, 'value') } }, () => {});

const piece = blueprint('piece', {
  options: z.object({ start: z.number() }),
  build: ({ options }) => {
    exactly<number>()(options.start);
    return { layout, ports: { year: Input(year, 'value'), name: Input(name, 'value') } };
  },
});
const [a, b] = [piece('a', { options: { start: 1 } }), piece('b', { options: { start: 2 } })];
defineApp({ layout: [a, b], callbacks: [connect(a.port('year'), b.port('year'))] });
// @ts-expect-error The ports have different types.
connect(a.port('name'), b.port('year'));
// @ts-expect-error There is no such port.
a.port('month');
// @ts-expect-error The option has the wrong type.
piece('c', { options: { start: 'one' } });

// Errors are worded by conditional types, which must not get in the way of generic code or literals.
function field<Id extends string>(id: Id) {
  const node = html.input({ id });
  return { node, value: Input(node, 'value') };
}
const city = field('city');
defineApp({ layout: city.node, callbacks: [callback({ inputs: { city: city.value } }, () => {})] });
export const watch = <P, K extends keyof P & string>(node: Handle<P, 'a'>, prop: K) =>
  Input(node, prop);
export const keep = <T>(node: Handle<{ data: T }, 'a'>) =>
  callback({ outputs: { data: Output(node, 'data') } }, (): typeof no_update => no_update);
[html.p({})].push(html.div({}));
callback(
  {
    inputs: { year: Input(year, 'value') },
    outputs: { type: Output(go, 'type'), style: Output(go, 'style') },
  },
  async ({ year }) => (year ? no_update : { type: 'submit', style: { position: 'fixed' } }),
);
