import { byId, expect, idle, test, watch } from '../support/fixtures';

const click = (id) => (page) =>
  (typeof id === 'string' ? page.locator(`#${id}`) : byId(page, id)).dispatchEvent('click');

/** `a < go.n_clicks` is a call for the Output `a` with that trigger. */
function summary({ outputs, changedPropIds }) {
  const short = (id) => (typeof id === 'string' ? id : Object.values(id).reverse().join(''));
  const names = [outputs ?? []].flat(2).map(({ id }) => short(id));
  const triggers = changedPropIds.map((text) =>
    text.replace(/^\{.*\}/, (id) => short(JSON.parse(id))),
  );
  return `${names.join('+') || 'none'}${triggers.length ? ` < ${triggers.join(' ')}` : ''}`;
}

/** Plays the steps on both renderers. They must agree, and make the calls that are listed. */
function scenario(title, name, steps, { prepare, errors = 0 } = {}) {
  test(title, async ({ context, host }) => {
    const results = {};
    for (const renderer of ['stock', 'weft']) {
      const page = await context.newPage();
      const seen = watch(page);
      await prepare?.(page);
      const requests = [];
      for (const [act] of steps) {
        await (act ?? (() => page.goto(`${host.url}/${renderer}/rules.${name}/`)))(page);
        await idle(page);
        // `signature` is the one key that Weft adds. The tests of a deploy cover it.
        const bodies = seen.requests.splice(0).map(({ signature: _, ...body }) => body);
        requests.push(bodies.sort((a, b) => summary(a).localeCompare(summary(b))));
      }
      const html = await page.locator('#react-entry-point').innerHTML();
      results[renderer] = JSON.parse(
        JSON.stringify({ requests, html }).replaceAll(`/${renderer}/`, '/'),
      );
      if (renderer === 'weft') expect(seen.errors).toHaveLength(errors);
    }
    expect(results.weft).toEqual(results.stock);
    expect(results.weft.requests.map((step) => step.map(summary))).toEqual(
      steps.map(([, calls]) => calls),
    );
  });
}

const load = (...calls) => [undefined, calls];
const after = (act, ...calls) => [act, calls];

scenario('1. first load', 'first_load', [
  load('eager', 'lone', 'none'),
  after(click('go'), 'eager < go.n_clicks', 'none < go.n_clicks', 'shy < go.n_clicks'),
]);

scenario('2. Inputs absent', 'inputs_absent', [load('empty')]);

scenario(
  '3. partly absent',
  'partly_absent',
  [load('lenient'), after(click('go'), 'lenient < go.n_clicks')],
  { errors: 4 },
);

scenario('4. prop change', 'prop_change', [
  load('after < same.children', 'reader', 'same'),
  after((page) => page.locator('#box').fill('b')),
  after(click('go'), 'after < same.children', 'reader < go.n_clicks', 'same < go.n_clicks'),
]);

const inserted = ['inside', 'outside < inner.n_clicks', 'slot < go.n_clicks'];
scenario('5 and 6. insertion', 'insertion', [
  load(),
  after(click('go'), ...inserted),
  after(click('inner'), 'outside < inner.n_clicks', 'shy < inner.n_clicks'),
  after(click('go'), ...inserted),
]);

scenario('7. removal', 'removal', [
  load('count'),
  after(click('go'), 'count < row0.n_clicks', 'rows < go.n_clicks'),
  after(click('go'), 'count', 'rows < go.n_clicks'),
]);

const tail = 'last < quick.children slower.children';
scenario('8. order', 'diamond', [
  load(tail, 'quick', 'slow', 'slower < slow.children'),
  after(click('go'), tail, 'quick < go.n_clicks', 'slow < go.n_clicks', 'slower < slow.children'),
]);

scenario('9. merging and superseding', 'merging', [
  load(),
  after(
    (page) => page.evaluate(() => ['a', 'b'].map((id) => document.getElementById(id).click())),
    'both < a.n_clicks b.n_clicks',
  ),
  after(
    async (page) => {
      const [slow] = await Promise.all([page.waitForRequest(/_dash-update/), click('a')(page)]);
      await click('b')(page);
      await slow.response();
    },
    'both < a.n_clicks',
    'both < b.n_clicks',
  ),
]);

scenario('10. pruning', 'pruning', [load('fails', 'kept', 'mixed', 'stops')], { errors: 2 });

scenario('11. cycles', 'cycles', [
  load('own'),
  after(click('go'), 'a < go.n_clicks', 'b < a.children', 'own < go.n_clicks'),
]);

// The component's code never arrives, and the callback runs all the same.
scenario('12. lazy components', 'lazy', [load('reader')], {
  prepare: async (page) => {
    await page.route(/async-(markdown|highlight)/, () => {});
    const goto = page.goto.bind(page);
    page.goto = (url) => goto(url, { waitUntil: 'domcontentloaded' });
  },
});

scenario('13. side updates', 'side_updates', [
  load(),
  after(click('go'), 'heard < slot.children', 'none < go.n_clicks'),
  after(click('inner'), 'late < inner.n_clicks'),
]);

for (const renderer of ['stock', 'weft']) {
  test(`14. at most 12 requests are in flight on ${renderer}`, async ({ page, open, seen }) => {
    await open('rules.concurrency', '', renderer);
    const held = [];
    await page.route(/_dash-update/, (route) => held.push(route));
    await click('go')(page);
    await expect.poll(() => held.length).toBe(12);
    await held[0].continue();
    await expect(page.getByText('(1,)')).toHaveCount(1);
    await expect.poll(() => held.length).toBe(13);
    await page.unrouteAll();
    await Promise.all(held.slice(1).map((route) => route.continue().catch(() => {})));
    await expect(page.getByText('(1,)')).toHaveCount(20);
    expect(seen.requests).toHaveLength(20);
  });
}

scenario('MATCH and ALLSMALLER', 'patterns', [
  load('own1', 'own10', 'own2', 'sum1', 'sum10', 'sum2'),
  after(click({ type: 'in', index: 2 }), 'own2 < in2.n_clicks', 'sum10 < in2.n_clicks'),
]);

scenario('partial patterns', 'partial', [
  load('all'),
  after(click({ type: 'cell', row: 1, column: 2 }), 'all < cell12.n_clicks'),
]);

scenario('after a Patch', 'patches', [
  load('count', 'own0'),
  after(click('add'), 'count < in0.children in1.children', 'own1', 'rows < add.n_clicks'),
  after(
    click('edit'),
    'count < in0.children in1.children',
    'own0 < in0.children',
    'rows < edit.n_clicks',
  ),
  after(click('drop'), 'count < in0.children', 'rows < drop.n_clicks'),
]);

scenario('duplicate Outputs', 'duplicates', [
  load('after < shared.children', 'shared'),
  after(click('b'), 'after < shared.children', 'shared < b.n_clicks'),
]);

scenario('clientside callbacks', 'clientside', [
  load(),
  after(click('go'), 'after < late.children'),
]);

scenario('what components set as they mount merges with the initial call', 'defaults_on_mount', [
  load('place < url.pathname', 'tab < tabs.value'),
]);

/** Clicks, and holds back the request that follows. Gives the function that lets it through. */
async function heldClick(page, id) {
  const held = [];
  await page.route(/_dash-update/, (route) => (held.length ? route.continue() : held.push(route)));
  await click(id)(page);
  await expect.poll(() => held.length).toBe(1);
  return () => held[0].continue();
}

scenario('an older reply for ALL Outputs is applied', 'late_replies', [
  load(),
  after(
    async (page) => {
      const releases = [await heldClick(page, 'go'), await heldClick(page, 'go')];
      await releases[0]();
      await expect(byId(page, { type: 'cell', index: 1 })).toHaveText('1');
      await releases[1]();
    },
    'cell0+cell1 < go.n_clicks',
    'cell0+cell1 < go.n_clicks',
    'heard < cell0.children',
  ),
  // The fourth call updates nothing, and ends before the third.
  after(
    async (page) => {
      const release = await heldClick(page, 'go');
      await Promise.all([page.waitForResponse(/_dash-update/), click('go')(page)]);
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
      await release();
      await expect(byId(page, { type: 'cell', index: 1 })).toHaveText('3');
    },
    'cell0+cell1 < go.n_clicks',
    'cell0+cell1 < go.n_clicks',
    'heard < cell0.children',
  ),
]);

scenario('an Output that left while its callback ran still triggers', 'output_leaves', [
  load(),
  after(
    async (page) => {
      const release = await heldClick(page, 'go');
      await click('hide')(page);
      await expect(page.locator('#slot')).toHaveText('hidden');
      await release();
    },
    'gone+stays < go.n_clicks',
    'heard < gone.children',
    'slot < hide.n_clicks',
  ),
]);
