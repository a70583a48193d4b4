import * as fc from 'fast-check';
import { equals } from 'ramda';
import { expect, test } from 'vitest';
import { Page } from './page';
import { act, randomApp } from './random-app';

const acts = fc.array(fc.tuple(fc.nat(999), fc.nat(2)), { maxLength: 10, size: 'max' });
const seeds = fc.noShrink(fc.noBias(fc.nat()));
const TIMEOUT = 1_800_000;

/** Apps and actions that other seeds have found to be hard. */
const examples = [
  [
    739750711,
    [
      [642, 0],
      [569, 1],
    ],
  ],
  [
    453355483,
    [
      [239, 1],
      [666, 0],
    ],
  ],
  [
    1414432570,
    [
      [153, 0],
      [189, 2],
    ],
  ],
  [
    10239598,
    [
      [586, 0],
      [91, 0],
      [145, 0],
      [664, 0],
    ],
  ],
  [
    2102704309,
    [
      [0, 1],
      [587, 2],
    ],
  ],
];

/** Uses a random app, opens its link, and hands both pages to `judge`. */
function forRandomApps(options, judge) {
  const property = fc.asyncProperty(seeds, acts, async (seed, choices) => {
    const app = randomApp(seed);
    const sender = await Page.open(app, options);
    const done = [];
    for (const choice of choices) done.push(await act(sender, choice));
    const link = await sender.link();
    const reader = await Page.open(app, options, link);
    const story = `${app.story}\n${done.join(' | ')}\n${decodeURIComponent(link)}\n`;
    try {
      await judge(sender, reader, story);
    } finally {
      sender.close();
      reader.close();
    }
  });
  return fc.assert(property, { examples, includeErrorInReport: true });
}

test(
  'with replay, the link gives the same layout, and so does the link of that',
  () =>
    forRandomApps({ replay: true }, async (sender, reader, story) => {
      expect(reader.view(), story).toEqual(sender.view());
      expect([...(await sender.gaps()), ...reader.notices], story).toEqual([]);
      const again = await reader.link();
      const third = await Page.open(sender.app, { replay: true }, again);
      third.close();
      expect(third.view(), `${story}${decodeURIComponent(again)}\n`).toEqual(sender.view());
    }),
  TIMEOUT,
);

test(
  'without replay, the link gives the same layout or has a gap',
  async () => {
    const counts = { whole: 0, 'has a gap': 0, 'false alarm': 0 };
    await forRandomApps({}, async (sender, reader, story) => {
      const hasGap = (await sender.gaps()).length > 0;
      if (!hasGap) expect(reader.view(), story).toEqual(sender.view());
      expect(reader.notices, story).toEqual([]);
      const isSame = equals(reader.view(), sender.view());
      counts[hasGap ? (isSame ? 'false alarm' : 'has a gap') : 'whole']++;
    });
    if (process.env.RUNS) console.log(counts);
    // Crying gap every time would pass the above.
    expect(counts['false alarm']).toBeLessThan((counts.whole + counts['has a gap']) / 9);
  },
  TIMEOUT,
);
