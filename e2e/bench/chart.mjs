import { ms, times } from './figures.mjs';

const HEADING = 44;
const ROW = 38;

/** A pair of bars for each row, with stock's at full length. */
export function chart(heading, rows) {
  const parts = [
    `<text x="300" y="28" font-size="14">${heading}</text>`,
    ...rows.map((row, index) => bars(row, HEADING + index * ROW)),
  ];
  const y = HEADING + rows.length * ROW;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 ${y + 8}" font-family="system-ui, sans-serif" font-size="12" fill="#27313f">
<title>The times of Weft and of Dash 4.5</title>
<rect width="100%" height="100%" fill="#fff"/>
${parts.join('\n')}
</svg>
`;
}

function bars({ title, stock, weft }, y) {
  const width = Math.max(1.5, (380 * weft) / stock);
  return `<text x="290" y="${y + 17}" text-anchor="end">${title}</text>
<rect x="300" y="${y}" width="380" height="12" fill="#c3c9d3"/><text x="686" y="${y + 11}">${ms(stock)} ms</text>
<rect x="300" y="${y + 14}" width="${width.toFixed(1)}" height="12" fill="#2f5fd0"/>
<text x="${(306 + width).toFixed(1)}" y="${y + 25}" fill="#2f5fd0">${ms(weft)} ms, ${times(stock / weft)} faster</text>`;
}
