import { expect, test } from 'vitest';
import { appOf, echo, open } from '../../url-state/test/opening';
import { box, button, callback, LATER, radio, store } from '../../url-state/test/page';
import { callbacksALinkStarts, explainControls, REASONS } from '../src/link/explain';

test('each control has a reason to be in the link or out of it', async () => {
  const controls = ['chosen', 'untouched', 'follows', 'left_out'].map((id) => radio(id));
  const app = appOf(
    [...controls, box('sum', '', { disabled: true }), box('pin', '', { type: 'password' }), box()],
    callback(['follows.value'], ['chosen.value'], [], echo),
    callback(['sum.value'], ['chosen.value'], [], echo),
  );
  const page = await (await open(app, { exclude: ['left_out'] })).set('chosen', 'b');
  const rows = explainControls(page.engine, await page.urlState.inspect(true));
  expect(rows.map(({ isIn, reason }) => [isIn, reason])).toEqual([
    [true, REASONS.in.changed],
    [false, REASONS.out.default],
    [false, REASONS.out.follows],
    [false, 'exclude names it.'],
    [false, REASONS.out.output],
    [false, expect.stringContaining('Passwords')],
    [false, 'The component has no id.'],
  ]);
});

test('the callbacks that a link can start, and a page load does not', async () => {
  const app = appOf(
    [radio('x'), button('go'), button('drop'), store('saved'), store('sent'), store('dropped')],
    callback(['out.children'], ['x.value'], [], echo),
    callback(['saved.data'], ['x.value'], [], echo, LATER),
    callback(['sent.data'], ['go.n_clicks'], [], echo, LATER),
    callback(['dropped.data'], ['drop.n_clicks'], [], echo, LATER),
  );
  const { engine, urlState } = await open(app, { replay: ['go'] });
  expect(callbacksALinkStarts(engine, await urlState.inspect(false))).toEqual([
    { name: expect.stringContaining('saved.data'), triggers: ['x'] },
    { name: expect.stringContaining('sent.data'), triggers: ['go.n_clicks'] },
  ]);
});
