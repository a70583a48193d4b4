import { isRecord } from '../layout/component';
import type { Target } from './callback';
import { parseTarget } from './parse';
import { TargetTable } from './target-table';

/** An id, `id.prop`, a dict id or a pattern; or one of these with what to track on it. */
export type Selector =
  string | Record<string, unknown> | readonly [id: string | Record<string, unknown>, prop: string];

export type Rules = TargetTable<Rule>;
type Rule = Target & { prop?: string; entry: Selector };

/** Finds the rules of a list of selectors that name a node. */
export function rulesOf(entries: boolean | readonly Selector[] = []): Rules {
  const table = new TargetTable<Rule>();
  for (const rule of typeof entries === 'object' ? entries.flatMap(parseSelector) : [])
    table.add(rule);
  return table;
}

/** An id may hold dots, so `a.b.c` is tried as an id and as each split into id and prop. */
function parseSelector(entry: Selector): Rule[] {
  if (isRecord(entry)) return [{ ...parseTarget(entry), entry }];
  if (typeof entry !== 'string') return [{ ...parseTarget(entry[0]), prop: entry[1], entry }];
  const steps = entry.split('.');
  return steps.map((_, i) => {
    return { key: steps.slice(0, i + 1).join('.'), prop: steps.slice(i + 1).join('.'), entry };
  });
}
