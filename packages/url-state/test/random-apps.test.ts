import * as fc from 'fast-check';
import { equals } from 'ramda';
import { expect, test } from 'vitest';
import { Page } from './page';
import { act, randomApp } from './random-app';

const acts = fc.array(fc.tuple(fc.nat(999), fc.nat(2)), { maxLength: 10, size: 'max' });
const seeds = fc.noShrink(fc.noBias(fc.nat()));
const TIMEOUT = 1_800_000;

/** Cases that other seeds have found to be hard: the app's seed, and then each action. */
const examples = [
  '739750711 642,0 569,1',
  '453355483 239,1 666,0',
  '1414432570 153,0 189,2',
  '10239598 586,0 91,0 145,0 664,0',
  '2102704309 0,1 587,2',
  '686338210 307,0 0,2 79,0',
  '749071812 398,1 243,0',
  '1199512687 769,2 356,2 846,1 583,2 354,0 933,1 100,1',
  '142005181 860,0 414,2 900,2 402,0 369,2 667,1 904,2 728,1 9,0 684,1',
  '286637581 395,0 553,2 687,1 849,2 132,0 508,0',
  '37673427 885,2 484,0 764,2 841,2 47,1 781,1 683,2 868,2',
  '453355483 175,0 385,1 724,1 137,0 476,1 666,2 618,2 748,1 400,1 805,1',
  '625427930 605,0 412,0 852,0 233,2 829,0 531,0 937,1 108,2',
].map((line) => {
  const [seed, ...actions] = line.split(' ');
  return [Number(seed), actions.map((action) => action.split(',').map(Number))];
});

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
