import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';

const ms = (value) =>
  value === undefined
    ? ''
    : value < 100
      ? value.toFixed(1)
      : Math.round(value).toLocaleString('en-US');
const times = (ratio) => `${ratio < 10 ? ratio.toFixed(1) : Math.round(ratio)}×`;
const long = (value) => (value ? ms(value) : '< 50');
const table = (head, rows) =>
  rows.length
    ? [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
    : '';
/** Weft's worse time of the two: with URL state off, and on. */
const weftOf = ({ weft, url }) => Math.max(weft.task, url.task);

/** A heap is flat if it grows by no more than this many MB. */
const FLAT_MB = 0.5;

/** Prints the figures, and writes them into `docs` if that is given. Gives whether every target holds. */
export function report({ table: main, real, growth, memory }, { browser, docs }) {
  let holds = true;
  const verdict = (isMet) => {
    holds &&= isMet;
    return isMet ? 'met' : '**missed**';
  };
  const sections = [
    `Chromium ${browser}, ${cpus().length} cores of ${cpus()[0].model}. Times are in ms.`,
    table(
      [
        'Task time',
        'Weft',
        'with URL state',
        'stock 4.5',
        '4.1',
        '2.18',
        'floor',
        'faster than 4.5',
        'target',
        '',
      ],
      main.map(({ title, target, times: all }) => {
        const beatsOlder = ['4.1', '2.18'].every(
          (name) => !all[name] || all[name].task > weftOf(all),
        );
        const ratio = all[4.5].task / weftOf(all);
        const cells = ['weft', 'url', '4.5', '4.1', '2.18', 'floor'].map((name) =>
          ms(all[name]?.task),
        );
        return [
          title,
          ...cells,
          times(ratio),
          `${target}×`,
          verdict(ratio >= target && beatsOlder),
        ];
      }),
    ),
    table(
      ['Wall time / longest task', 'Weft', 'stock 4.5', '4.1', '2.18', 'floor'],
      main.map(({ title, times: all }) => [
        title,
        ...['url', '4.5', '4.1', '2.18', 'floor'].map((name) =>
          all[name] ? `${ms(all[name].wall)} / ${long(all[name].longest)}` : '',
        ),
      ]),
    ),
    table(
      ['Real components', 'Weft', 'stock 4.5', "in Weft's own code", ''],
      real.map(({ title, times: { weft, 4.5: stock } }) => [
        title,
        ms(weft.task),
        ms(stock.task),
        `${Math.round(weft.share * 100)}%`,
        verdict(weft.task <= stock.task),
      ]),
    ),
    table(
      ['Growth', 'as above', 'ten times the size', 'ratio', 'at most', ''],
      growth.map(({ title, growth: most, times: { small, large } }) => {
        const ratio = large.task / small.task;
        return [
          title,
          ms(small.task),
          ms(large.task),
          times(ratio),
          `${most}×`,
          verdict(ratio <= most),
        ];
      }),
    ),
    memory
      ? table(['Memory, size and response', 'Weft', 'to compare', ''], memoryRows(memory, verdict))
      : '',
  ];
  const text = sections.filter(Boolean).join('\n\n');
  console.log(text);
  if (docs) {
    const page = readFileSync(`${docs}/performance.md`, 'utf8');
    writeFileSync(
      `${docs}/performance.md`,
      page.replace(/(?<=<!-- figures -->\n).*(?=<!-- end -->)/s, () => `\n${text}\n\n`),
    );
    writeFileSync(`${docs}/performance.svg`, chart(main));
  }
  return holds;
}

function memoryRows({ loaded, sizes, updates, pages, longest }, verdict) {
  const mb = (value) => `${value.toFixed(1)} MB`;
  const flat = (title, { before, after }) => [
    title,
    mb(after),
    `${mb(before)} before`,
    verdict(after - before <= FLAT_MB),
  ];
  const size = `${sizes.url.toFixed(1)} kB (${((100 * sizes.url) / sizes.stock).toFixed(1)}%)`;
  return [
    [
      'Heap with 10,000 components',
      mb(loaded.url),
      `${mb(loaded.stock)} on stock`,
      verdict(loaded.url <= loaded.stock),
    ],
    flat('Heap after 10,000 updates', updates),
    flat('Heap after 500 insertions and removals of a page', pages),
    [
      'Longest task while 500 callbacks of 1 ms run',
      long(longest),
      'at most 50',
      verdict(longest <= 50),
    ],
    [
      'Scripts, gzipped, with URL state',
      size,
      `${sizes.stock.toFixed(1)} kB on stock`,
      verdict(sizes.url <= 0.6 * sizes.stock),
    ],
  ];
}

/** A pair of bars for each scenario, with stock's at full length. */
function chart(rows) {
  const bars = rows.map(({ title, times: all }, i) => {
    const y = 44 + i * 38;
    const width = Math.max(1.5, (380 * weftOf(all)) / all[4.5].task);
    return `<text x="290" y="${y + 17}" text-anchor="end">${title}</text>
<rect x="300" y="${y}" width="380" height="12" fill="#c3c9d3"/><text x="686" y="${y + 11}">${ms(all[4.5].task)} ms</text>
<rect x="300" y="${y + 14}" width="${width.toFixed(1)}" height="12" fill="#2f5fd0"/>
<text x="${(306 + width).toFixed(1)}" y="${y + 25}" fill="#2f5fd0">${ms(weftOf(all))} ms, ${times(all[4.5].task / weftOf(all))} faster</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 770 ${52 + rows.length * 38}" font-family="system-ui, sans-serif" font-size="12" fill="#27313f">
<title>Main-thread time of Weft and of stock Dash 4.5</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="300" y="24" font-size="14">Main-thread time: stock 4.5 (grey) and Weft (blue)</text>
${bars.join('\n')}
</svg>
`;
}
