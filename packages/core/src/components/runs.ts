/** `1-3,7` for 1, 2, 3 and 7. */
export function writeRuns(places: readonly number[]): string {
  const follows = (i: number) => places[i] === (places[i - 1] ?? Number.NaN) + 1;
  const texts = places.map((place, i) => {
    if (!follows(i)) return `,${place}`;
    return follows(i + 1) ? '' : `-${place}`;
  });
  return texts.join('').slice(1);
}

/** Undefined if the text is no such list, or if it has more than `limit` numbers. */
export function readRuns(text: string, limit: number): number[] | undefined {
  if (!/^\d[\d,-]*$/.test(text)) return undefined;
  const places: number[] = [];
  for (const run of text.split(',')) {
    const [from = 0, to = from] = run.split('-').map(Number);
    if (!Number.isSafeInteger(to) || places.length + to - from >= limit) return undefined;
    for (let place = from; place <= to; place++) places.push(place);
  }
  return places;
}
