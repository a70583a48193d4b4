// Which fields a link names, why, and in what order.
import { equals } from 'ramda';
import { type Pair, pairOf } from '../codec/query';
import { originOf } from '../fields/defaults';
import { currentValue, type Field } from '../fields/field';
import { isInClosedTab } from '../page/visibility';
import type { Snapshot } from './snapshot';

/** Each reason for a field to be in the link, and for one to be out, in words for the developer. */
export const REASONS = {
  in: {
    changed: 'It is not at its default.',
    uncertain: 'The app gave it this value, but a new visitor might get another.',
    'app key': "The app's own key of the same name would give it another value.",
    order: 'A callback depends on when it was changed.',
    steps: 'The link has steps, and one of them might change it.',
    pinned: 'A pinned link holds the defaults too.',
  },
  out: {
    default: 'It is at its default.',
    follows: 'A callback gives it this value from other values in the link.',
    output: 'A callback filled it, and no person could give it this value.',
    'closed tab': 'It is in a closed tab, and open_tab_only is on.',
    leaving: 'It is on a page that is being left.',
    waiting: "The link's value for it cannot go in yet, so the link keeps that one.",
    unwritable: "The reader's page would refuse its value.",
  },
} as const;

export type Decision = { field: Field } & (
  | { isIn: true; reason: keyof typeof REASONS.in; texts: string[]; short: string | undefined }
  | { isIn: false; reason: keyof typeof REASONS.out; fault?: string }
);

/** Why a link names a field though a new visitor would arrive at its value. */
export type Also = (field: Field) => 'order' | 'steps' | 'pinned' | undefined;

/** The one place that says whether a field is in a link. */
export function decide(snapshot: Snapshot, field: Field, also: Also): Decision {
  const out = (reason: keyof typeof REASONS.out, fault?: string): Decision => {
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
  if (snapshot.openTabOnly && isInClosedTab(field.node)) return out('closed tab');
  const spelling = snapshot.spell(field);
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
  const ordered = all.filter(({ field }) => field.setAt && snapshot.isOrdered(field));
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
