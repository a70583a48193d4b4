// Short forms of a long list: `~0-141` for whole numbers, and `~all-but` before the options that it lacks.
import { readRuns, writeRuns } from '@dash-weft/core/components';
import type { Texts } from './older-forms';

const ALL_BUT = '~all-but';
const RUNS = /^~(\d+[-,][\d,-]+)$/;
const MAX_ITEMS = 100_000;

export const isShortList = ([first = '']: Texts) => first === ALL_BUT || RUNS.test(first);

/** `options` are all that could be in the list, if those are known. */
export function shortenList(
  texts: readonly string[],
  options: readonly string[],
): string[] | undefined {
  const chosen = new Set(texts);
  const others = options.filter((option) => !chosen.has(option));
  if (options.length && others.length < texts.length / 2) return [ALL_BUT, ...others];
  return texts.every((text) => /^\d+$/.test(text))
    ? [`~${writeRuns(texts.map(Number))}`]
    : undefined;
}

/** The texts of the items. Any that are not in a short form stay as they are. */
export function expandList(texts: Texts, options: readonly string[]): Texts {
  const [first = '', ...rest] = texts;
  const items =
    first === ALL_BUT && options.length && !rest.includes(undefined)
      ? options.filter((option) => !rest.includes(option))
      : readRuns(RUNS.exec(first)?.[1] ?? '', MAX_ITEMS)?.map(String);
  return items?.length ? items : texts;
}
