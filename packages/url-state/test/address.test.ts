import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Address } from '../src/address/address';
import { splitQuery } from '../src/codec/query';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

const SITE = 'http://localhost';

/** An Address over a history in memory. `choose` stands in for the person. */
async function open(start = '/') {
  const entries = [SITE + start];
  const writes = [];
  const arrivals = [];
  let own = '';
  let moved;
  const address = new Address({
    history: {
      read: () => entries.at(-1),
      write(url, mode) {
        writes.push(performance.now());
        entries[entries.length - Number(mode === 'replace')] = url;
      },
      listen(listener) {
        moved = listener;
        return () => {};
      },
    },
    signal: new AbortController().signal,
    prefix: '',
    isActive: () => true,
    isPerformingSteps: () => false,
    ownPairs: () => splitQuery(own),
    arrived: (pairs, way) => arrivals.push([way, pairs.map(({ raw }) => raw).join('&')]),
    leaving() {},
    othersChanged() {},
    changesValues: () => true,
    announce() {},
    notice() {},
  });
  await address.open(entries[0]);
  arrivals.length = 0;
  return {
    address,
    arrivals,
    writes,
    entries: () => entries.map((url) => url.slice(SITE.length)),
    choose(query, edit = {}, push = false, wait = 1) {
      own = query;
      address.bar.changed(edit, push);
      vi.advanceTimersByTime(wait);
    },
    /** Someone else writes the URL. With no `move`, nothing announces that. */
    move(url, move?) {
      entries[entries.length - Number(move !== 'push')] = SITE + url;
      if (move) moved(move);
      else address.catchUp();
      vi.advanceTimersByTime(1);
    },
  };
}

describe('the address bar', () => {
  test("keeps the app's own keys and the fragment byte for byte", async () => {
    const page = await open('/?utm=a+b%2c#top');
    page.choose('city=Oslo');
    expect(page.entries()).toEqual(['/?utm=a+b%2c&city=Oslo#top']);
    expect(page.address.withoutOurs()).toBe(`${SITE}/?utm=a+b%2c#top`);
  });

  test('makes one entry of one edit, however often that changes the value', async () => {
    const page = await open();
    const word = {};
    for (const text of ['e', 'el', 'elm']) page.choose(`q=${text}`, word, true);
    page.choose('q=oak', {}, true);
    expect(page.entries()).toEqual(['/', '/?q=elm', '/?q=oak']);
  });

  test("stays under Safari's 100 writes in 30 s, and the last value lands", async () => {
    const page = await open();
    for (let n = 0; n < 3000; n++) page.choose(`n=${n}`, {}, false, 10);
    expect(page.writes.length).toBeLessThanOrEqual(90);
    vi.advanceTimersByTime(400);
    expect(page.entries()).toEqual(['/?n=2999']);
  });

  test('does not write a change into the entry that Back has moved to', async () => {
    const page = await open();
    page.choose('n=1');
    page.address.bar.changed({});
    page.move('/other', 'pop');
    vi.runAllTimers();
    expect(page.entries()).toEqual(['/other']);
  });
});

describe('a URL that someone else writes', () => {
  test.each([
    ['respelled', '/?year=2024&city=New+York', undefined],
    ['respelled by a router', '/?city=New+York&year=2024', 'replace'],
    ['an older one', '/?city=New%20York', undefined],
    ['an older one, from a router', '/?city=New%20York', 'replace'],
    ['the bare one', '/', undefined],
  ])('undoes no choice if it is %s', async (_, url, move) => {
    const page = await open();
    page.choose('city=New%20York');
    page.choose('city=New%20York&year=2024');
    page.move(url, move);
    expect(page.arrivals).toEqual([]);
    const query = new URL(page.entries()[0], SITE).searchParams;
    expect(Object.fromEntries(query)).toEqual({ city: 'New York', year: '2024' });
  });

  test.each([
    ['a link', '/?city=Lima', 'push', ['push', 'city=Lima']],
    ['a new value from a router', '/?city=Lima', 'replace', ['push', 'city=Lima']],
    ['a link to the bare address', '/', 'push', ['bare', '']],
    ['Back', '/', 'pop', ['pop', '']],
    ['another page', '/two', undefined, ['push', '']],
  ])('is followed if it is %s', async (_, url, move, arrival) => {
    const page = await open();
    page.choose('city=Oslo');
    page.move(url, move);
    expect(page.arrivals).toEqual([arrival]);
  });
});

test('the app sees all of a link until that turns out to be for this page', async () => {
  const { address } = await open('/?_1=go.n_clicks:1&next=a');
  expect(address.forApp()).toBe(`${SITE}/?_1=go.n_clicks:1&next=a`);
  address.recognise();
  expect(address.forApp()).toBe(`${SITE}/?next=a`);
});

test.each(['//example.com/', 'https://example.com/', '/\\example.com', 'shop'])(
  'a step may not lead to %s',
  async (page) => {
    const { address } = await open();
    expect(() => address.urlOf(page)).toThrow('another site');
  },
);
