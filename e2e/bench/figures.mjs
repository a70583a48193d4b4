export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const ms = (value) =>
  value === undefined
    ? ''
    : value < 100
      ? value.toFixed(1)
      : Math.round(value).toLocaleString('en-US');

export const times = (ratio) => `${ratio < 10 ? ratio.toFixed(1) : Math.round(ratio)}×`;

/** A table in Markdown, or nothing if it has no rows. */
export const table = (head, rows) =>
  rows.length
    ? [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
    : '';
