import {
  type BuildContext,
  blueprint,
  callback,
  component,
  html,
  Input,
  Output,
  State,
  store,
  Trigger,
  track,
} from '@dash-weft/react';
import * as z from 'zod';
import { Bars } from './bars';
import type { models } from './models';

const bars = component(Bars);

export const assumptions = blueprint('assumptions', {
  options: z.strictObject({ heading: z.string(), years: z.int().min(1).max(40).default(20) }),
  build({ options }) {
    const years = html.number({
      id: 'years',
      type: 'range',
      min: 1,
      max: 40,
      value: options.years,
    });
    const label = html.label({ id: 'label', htmlFor: 'years' });
    return {
      layout: html.header({}, html.h1({}, options.heading), label, years),
      callbacks: [
        callback(
          {
            inputs: { years: Input(years, 'value') },
            outputs: { text: Output(label, 'children') },
          },
          ({ years }) => ({ text: `Over ${years} years` }),
        ),
      ],
      ports: { years: Input(years, 'value') },
    };
  },
});

const projectionOptions = z.strictObject({
  model: z.enum(['savings', 'debt']),
  amount: z.number().positive(),
});

export const projection = blueprint('projection', {
  options: projectionOptions,
  build({
    options,
    shared,
  }: BuildContext<z.infer<typeof projectionOptions>, { models: typeof models }>) {
    const model = shared.models[options.model];
    const amount = html.number({ id: 'amount', min: 0, value: options.amount });
    const rate = html.number({ id: 'rate', min: 0, max: 30, step: 0.5, value: 4 });
    const years = html.number({ id: 'years', min: 1, max: 40, value: 20 });
    const chart = bars({ id: 'chart', values: [], label: model.title });
    const summary = html.p({ id: 'summary' });
    const fields = html.div(
      { className: 'fields' },
      [html.label({ htmlFor: 'amount' }, model.amountLabel), amount],
      [html.label({ htmlFor: 'rate' }, 'Interest, %'), rate],
      [html.label({ htmlFor: 'years' }, 'Years'), years],
    );
    return {
      layout: html.section({}, html.h2({}, model.title), fields, chart, summary),
      callbacks: [
        callback(
          {
            inputs: {
              amount: Input(amount, 'value'),
              rate: Input(rate, 'value'),
              years: Input(years, 'value'),
            },
            outputs: { values: Output(chart, 'values'), text: Output(summary, 'children') },
          },
          ({ amount, rate, years }) => {
            const given = [amount ?? 0, rate ?? 0, Math.min(40, Math.max(1, years ?? 1))] as const;
            return { values: model.balances(...given), text: model.summary(...given) };
          },
        ),
      ],
      ports: { rate: Input(rate, 'value'), years: Input(years, 'value') },
    };
  },
});

export const row = blueprint('row', {
  build: ({ children }) => ({ layout: html.div({ className: 'row' }, children) }),
});

const MAX_SCENARIOS = 6;

/** Adds and removes instances of another blueprint while the app runs. */
export const scenarios = blueprint('scenarios', {
  build() {
    const count = track(store('count', 0), { props: ['data'], key: 'count' });
    const add = html.button({ id: 'add' }, 'Add a scenario');
    const remove = html.button({ id: 'remove', disabled: true }, 'Remove the last');
    const list = html.div({ id: 'list', className: 'row' });
    const step = (button: typeof add | typeof remove, by: number) =>
      callback(
        {
          inputs: { click: Trigger<{ n_clicks: number }, 'add' | 'remove'>(button, 'n_clicks') },
          state: { count: State(count, 'data') },
          outputs: { count: Output(count, 'data') },
          prevent_initial_call: true,
        },
        ({ count }) => ({ count: Math.min(MAX_SCENARIOS, count + by) }),
      );
    const draw = callback(
      {
        inputs: { count: Input(count, 'data') },
        state: { shown: State(list, 'children') },
        outputs: { shown: Output(list, 'children'), isEmpty: Output(remove, 'disabled') },
      },
      ({ count, shown }) => ({
        // Those that are there already keep their values.
        shown: Array.from(
          { length: Math.min(MAX_SCENARIOS, count) },
          (_, i) =>
            (Array.isArray(shown) && shown[i]) ||
            projection(`s${i + 1}`, { options: { model: 'savings', amount: 100 } }),
        ),
        isEmpty: count < 1,
      }),
    );
    return {
      layout: [count, html.p({}, add, ' ', remove), list],
      callbacks: [step(add, 1), step(remove, -1), draw],
    };
  },
});
