import { MAX_STATE_BYTES } from '../codec/pack';
import { joinQuery, type Pair, pairOf } from '../codec/query';
import { type Stage, writeSteps, writeTooMany } from '../codec/steps';
import { currentValue } from '../fields/field';
import { bySerial } from '../provenance/action';
import { type Gap, gapsOfAction, inClosedTab, TOO_LARGE, unwritable, withinChart } from './gaps';
import { type Also, type Decision, decide, inLinkOrder, pairsFor } from './keys';
import { fitsMarks, type Marks, marksFor } from './marks';
import type { Snapshot } from './snapshot';
import { isInSteps, stagesOf } from './stages';
import { findSteps, type Needed, NOTHING_NEEDED } from './steps';

/** What the view depends on beside its present values. It can be worked out only on a quiet page. */
export type Dependencies = Needed & Marks;

export interface LinkPlan {
  /** Our part of the query: the values, and then the marks or the steps. */
  pairs: Pair[];
  /** The values alone, with no short forms, as `link_state` reads them. */
  values: Pair[];
  /** For each field, whether it is in and why. */
  decisions: Decision[];
  gaps: Gap[];
  dependencies: Dependencies;
}

export interface PlanOptions {
  /** The link holds the defaults too. */
  pinned?: boolean;
  /** While callbacks run, their results lag behind the values. So those of the last plan stand in. */
  dependencies?: Dependencies;
}

export const NO_DEPENDENCIES: Dependencies = { ...NOTHING_NEEDED, set: [], late: [], named: [] };

/** Works out the link to a view. The address bar, Copy link and the dev tools all use this. */
export function planLink(snapshot: Snapshot, options: PlanOptions = {}): LinkPlan {
  const { pinned, dependencies = dependenciesOf(snapshot) } = options;
  const { named: inOrder, steps, overflows } = dependencies;
  const also: Also = (field) => {
    const isUnset = currentValue(field) === null && field.isAbsent;
    if (pinned && !isUnset) return 'pinned';
    if (steps.length || overflows) return isInSteps(field) ? 'steps' : undefined;
    return inOrder.includes(field.key) ? 'order' : undefined;
  };
  const decisions = snapshot.fields.map((field) => decide(snapshot, field, also));
  const named = inLinkOrder(snapshot, decisions);
  const pairs = [
    ...pairsFor(snapshot, named),
    ...orderPairs(snapshot, dependencies),
    ...snapshot.waiting,
  ];
  const values = named.flatMap(({ field, texts }) => texts.map((text) => pairOf(field.key, text)));
  const gaps = [
    ...[...snapshot.past.unrecorded, ...dependencies.missing].flatMap((one) =>
      gapsOfAction(one, dependencies),
    ),
    ...decisions.flatMap((decision) => gapsOfField(decision, dependencies)),
    ...snapshot.changedCharts.map(withinChart),
    ...(joinQuery(pairs).length > MAX_STATE_BYTES ? [TOO_LARGE] : []),
  ];
  const subjects = gaps.map(({ id, prop }) => JSON.stringify([id, prop]));
  return {
    pairs,
    values: [...values, ...snapshot.waiting],
    decisions,
    gaps: gaps.filter((_, i) => subjects.indexOf(subjects[i] as string) === i),
    dependencies,
  };
}

function dependenciesOf(snapshot: Snapshot): Dependencies {
  const needed = findSteps(snapshot);
  const { steps, missing } = needed;
  if (fitsMarks(snapshot, needed)) return { ...needed, ...marksFor(snapshot, needed), steps: [] };
  const plain = { ...needed, ...marksFor(snapshot, { ...needed, steps: [], ordered: [] }) };
  if (snapshot.permits.hasReplay) return plain;
  return { ...plain, steps: [], missing: [...missing, ...steps].sort(bySerial), overflows: false };
}

function orderPairs(snapshot: Snapshot, { set, late, steps, overflows }: Dependencies): Pair[] {
  const { prefix } = snapshot;
  if (overflows) return writeTooMany(prefix);
  if (steps.length) {
    const stages = stagesOf(snapshot, steps);
    return writeSteps(stages.slice(0, -1), stages.at(-1) as Stage, prefix);
  }
  const mark = (name: string) => (key: string) => {
    const field = snapshot.fieldOf(key);
    return field ? pairOf(prefix + name, snapshot.linkKeyOf(field)) : [];
  };
  return [...set.flatMap(mark('_set')), ...late.flatMap(mark('_late'))];
}

function gapsOfField(decision: Decision, { shown }: Dependencies): Gap[] {
  const { field, reason } = decision;
  const isRead = () => shown.some(({ settings }) => settings.some(({ key }) => key === field.key));
  if (reason === 'closed tab' && isRead()) return [inClosedTab(field.setting)];
  return !decision.isIn && decision.fault ? [unwritable(field.setting, decision.fault)] : [];
}
