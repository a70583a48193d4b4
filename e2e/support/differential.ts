import { isDeepStrictEqual } from 'node:util';
import * as fc from 'fast-check';
import { expect } from './fixtures';
import { startPython } from './process.mjs';
import { randomCase } from './random-app';

/** Runs in the page. It holds back the server's real replies, so that the test picks their order. */
function holdReplies() {
  const send = window.fetch;
  // Clicks leave a timestamp in the layout.
  Date.now = () => 0;
  // An isolated app runs its functions in a frame, and makes its requests from the host.
  Object.assign(window, { calls: top.calls ?? [], held: top.held ?? [], sent: top.sent ?? [] });
  window.fetch = (url, init) => {
    if (!String(url).includes('_dash-update-component')) return send(url, init);
    const { output, outputs, inputs, state, changedPropIds } = JSON.parse(init.body);
    const call = JSON.stringify([output, outputs, inputs, state, changedPropIds.sort()]);
    const reply = send(url, init).then(async (response) => {
      const body = await response.text();
      // Reading a body takes tasks of its own, whose number would be a matter of timing.
      return Object.assign(response, {
        text: async () => body,
        json: async () => JSON.parse(body),
      });
    });
    window.calls.push(call);
    window.sent.push(reply);
    return new Promise((resolve) =>
      window.held.push({ call, release: async () => resolve(await reply) }),
    );
  };
}

/** Runs in the page. Gives the calls made after each step, and the final layout. */
async function play({ actions, order }) {
  const { port1, port2 } = new MessageChannel();
  // Going through a message keeps the browser from stretching nested timers.
  const tick = () =>
    new Promise((resolve) => {
      port1.onmessage = () => setTimeout(resolve);
      port2.postMessage(0);
    });
  const rest = async () => {
    for (let quiet = 0, last; quiet < 4; quiet++) {
      // Stock's own timers may be stretched to 4 ms.
      await (quiet === 2 ? new Promise((resolve) => setTimeout(resolve, 5)) : tick());
      const state = window.store?.getState();
      if (state !== last || !document.getElementById('n0')) quiet = -1;
      last = state;
    }
  };
  const log = [];
  let mostHeld = 0;
  const note = async (step) => {
    await rest();
    log.push([step, ...window.calls.splice(0).sort()]);
    mostHeld = Math.max(mostHeld, window.held.length);
    // The server has run all of one step before the next begins, and a cookie tells it the step.
    await Promise.allSettled(window.sent.splice(0));
    await cookieStore.set('step', log.length);
  };
  const rank = ({ call }) =>
    [...call].reduce((hash, char) => (hash * 31 + char.charCodeAt(0)) % 1_000_003, order);
  const release = async (count) => {
    for (let i = 0; i < count && window.held.length; i++) {
      const [lowest] = window.held.toSorted((a, b) => rank(a) - rank(b));
      // With ALL Outputs, stock lets a stale reply that comes last overwrite the newer one. Weft does
      // not, so those replies keep their order.
      const [output, outputs] = JSON.parse(lowest.call);
      const oldest = window.held.find(({ call }) => JSON.parse(call)[0] === output);
      const next = outputs.some(Array.isArray) ? oldest : lowest;
      window.held.splice(window.held.indexOf(next), 1);
      await next.release();
      await note(`reply to ${JSON.parse(next.call)[0]}`);
    }
  };
  await note('load');
  await release(order % 3 ? 200 : 1);
  for (const { target, replies } of actions) {
    const buttons = [...document.querySelectorAll('button')].filter(
      ({ id }) => !/^n[3-9]/.test(id),
    );
    const button = buttons[target % (target % 2 ? 3 : buttons.length)];
    // An app may have a list of choices in the place of a button.
    const choices = [...document.querySelectorAll(`[id='${button.id}-choice'] input`)];
    const next = choices[(choices.findIndex(({ checked }) => checked) + 1) % choices.length];
    (next ?? button).click();
    await note(`${next ? 'choose' : 'click'} ${button.id}`);
    await release(replies);
  }
  await release(400);
  return { mostHeld, log, layout: JSON.parse(JSON.stringify(window.store.getState().layout)) };
}

const STOCK_TRIES = 4;
const startGenerated = () => startPython(['e2e/apps/random_apps.py']);

/**
 * Runs random apps on stock and on Weft. A difference is shrunk to a small app, and shown.
 * `isFit` may pass an app over for what stock did, and `alsoCheck` follows each app that has agreed.
 */
export async function compareRandomApps(
  page,
  { seed, runs, start = startGenerated, isFit = (_stock) => true, alsoCheck = (_weft) => {} },
) {
  const server = await start();
  await page.addInitScript(holdReplies);
  const totals = { apps: 0, calls: 0, timingDependent: 0 };
  const run = async (renderer, script) => {
    await page.context().clearCookies();
    await page.goto(`${server.url}/${renderer}/`);
    return page.evaluate(play, script);
  };
  const agree = async ({ app, ...script }) => {
    expect((await page.request.post(`${server.url}/define`, { data: app })).status()).toBe(204);
    let stock = await run('stock', script);
    fc.pre(isFit(stock));
    const weft = await run('weft', script);
    // Stock's own result may depend on timing, and any of its results will do.
    for (let tries = 1; tries < STOCK_TRIES && !isDeepStrictEqual(stock, weft); tries++) {
      stock = await run('stock', script);
      if (isDeepStrictEqual(stock, weft)) totals.timingDependent++;
    }
    const at = stock.log.findIndex((step, i) => !isDeepStrictEqual(step, weft.log[i]));
    const story = stock.log.slice(0, at + 1).map(([step]) => step);
    expect(weft.log[at], story.join('\n')).toEqual(stock.log[at]);
    expect(weft, weft.log.flat().join('\n')).toEqual(stock);
    alsoCheck(weft);
    totals.apps++;
    totals.calls += weft.log.reduce((sum, step) => sum + step.length - 1, 0);
  };
  try {
    const endOnFailure = process.env.SHRINK === '0';
    await fc.assert(fc.asyncProperty(randomCase, agree), {
      seed,
      numRuns: runs,
      endOnFailure,
      // Shrinking must end before the test does, or the failure would go unreported.
      interruptAfterTimeLimit: 480_000,
      includeErrorInReport: true,
    });
  } finally {
    await server.stop();
  }
  return totals;
}
