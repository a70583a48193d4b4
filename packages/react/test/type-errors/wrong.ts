// Each statement after the nodes has one fault. type-errors.test.ts reads what the compiler says.
import { callback, component, html, Input, no_update, Output } from '../../src';

declare const Slider: (props: {
  value: number;
  max?: number;
  onChange(value: number): void;
}) => null;
const slider = component(Slider, { on: { onChange: (value) => ({ value }) } });
const year = slider({ id: 'year', value: 2007 });
const name = html.input({ id: 'name' });
Input(year, 'valeu');
Output(name, 'valeu');
slider({ id: 'a', value: 5, colour: 'red' });
html.p({ id: 'a', clasName: 'red' });
html.p({ clasName: 'red' }, 'x');
slider({ id: 'a', value: '5' });
callback({ outputs: { n: Output(year, 'value'), text: Output(name, 'value') } }, () => ({ n: 5 }));
callback(
  {
    inputs: { y: Input(year, 'value') },
    outputs: { n: Output(year, 'value'), text: Output(name, 'value') },
  },
  async ({ y }) => ({ n: y }),
);
callback({ outputs: { n: Output(year, 'value') } }, () => ({ n: 'five' }));
callback({ outputs: { n: Output(year, 'value') } }, () => {});
callback(
  { inputs: { y: Input(year, 'value') }, outputs: { n: Output(year, 'value') } },
  ({ y }) => {
    if (y) return no_update;
    return { m: 1 };
  },
);
