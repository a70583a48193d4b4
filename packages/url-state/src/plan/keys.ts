// Which fields a link names, why, and in what order.

import { isInClosedTab } from '@dash-weft/core/components';
import { equals } from 'ramda';
import { type Pair, pairOf } from '../codec/query';
import { originOf } from '../fields/defaults';
import { currentValue, type Field } from '../fields/field';
import type { Snapshot } from './snapshot';

/** The dev tools' Link panel puts each of these into words. */
type WhyIn = 'changed' | 'uncertain' | 'app key' | 'order' | 'steps' | 'pinned';
type WhyOut =
  'default' | 'follows' | 'output' | 'closed tab' | 'leaving' | 'waiting' | 'unwritable';

export type Decision = { field: Field } & (
  | { isIn: true; reason: WhyIn; texts: string[]; short: string | undefined }
  | { isIn: false; reason: WhyOut; fault?: string }
);

/** Why a link names a field though a new visitor would arrive at its value. */
export type Also = (field: Field) => 'order' | 'steps' | 'pinned' | undefined;

/** The one place that says whether a field is in a link. */
export function decide(snapshot: Snapshot, field: Field, also: Also): Decision {
  const out = (reason: WhyOut, fault?: string): Decision => {
    return { field, isIn: false, reason, fault };
  };
  if (field.isLeaving) return out('leaving');
  if (snapshot.waiting.some(({ key }) => key === field.key)) return out('waiting');
  if (field.isOutputOnly) return out('output');
  const origin = originOf(currentValue(field), field.defaults, !!field.chosenBy, snapshot.present);
  const isNeeded = origin === 'changed' || origin === 'uncertain';
  const shared = snapshot.others.flatMap(({ key, text }) => (key === field.appKey ? [text] : []));
  const reason = isNeeded ? origin : shared.length ? 'app key' : also(field);
  if (!reason) return out(origin as 'default' | 'follows');
  if (snapshot.options.openTabOnly && isInClosedTab(field.node)) return out('closed tab');
  const leadsAway = field.leadsTo && field.leadsTo !== snapshot.address.page.split('?')[0];
  const spelling = leadsAway ? { fault: 'it would open another page' } : snapshot.spell(field);
  // A value that the reader would refuse is no loss if the reader's page gives it by itself.
  if (spelling.fault !== undefined)
    return isNeeded ? out('unwritable', spelling.fault) : out(origin);
  if (equals(shared, spelling.texts)) return out('follows');
  return { field, isIn: true, reason, ...spelling };
}

type Named = Decision & { isIn: true };

/** In the order of the page, but keys that meet in a callback are in the order of their changes. */
export function inLinkOrder(snapshot: Snapshot, decisions: readonly Decision[]): Named[] {
  const all = decisions
    .filter((decision) => decision.isIn)
    .sort(
      ({ field: a }, { field: b }) =>
        a.node.serial - b.node.serial || Number(a.part.name > b.part.name) - 0.5,
    );
  const ordered = all.filter(
    ({ field }) => field.setAt && snapshot.readers.isOrdered(field.node, field.part.prop),
  );
  // A value that a callback set comes before the choice that led to it.
  const timeOf = ({ setAt, chosenBy }: Field) => setAt - (setAt === chosenBy?.serial ? 0 : 0.5);
  const inTurn = ordered.toSorted(
    ({ field: a }, { field: b }) => timeOf(a) - timeOf(b) || a.rank - b.rank,
  );
  const places = new Map(ordered.map((decision, i) => [decision, inTurn[i] as Named]));
  return all.map((decision) => places.get(decision) ?? decision);
}

export function pairsFor(snapshot: Snapshot, named: readonly Named[]): Pair[] {
  return named.flatMap(({ field, texts, short }) => {
    const key = snapshot.linkKeyOf(field);
    return (short === undefined ? texts : [short]).map((text) => pairOf(key, text));
  });
}
