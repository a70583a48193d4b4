import { isRecord } from '@dash-weft/core';
import { isShown } from '@dash-weft/core/components';
import { equals } from 'ramda';
import { type Action, isReplayed } from '../provenance/action';
import {
  asOfNow,
  type Basis,
  basisOfLayers,
  followsFromValues,
  type Layer,
  type Present,
  withActions,
} from '../provenance/basis';
import { type Entry, isPlain } from '../provenance/ledger';
import type { Snapshot } from './snapshot';

/**
 * What each prop that the person can see depends on. A prop that is as it was before the clicks
 * depends on none of them, unless one of `steps` writes it: the reader must then undo that as well.
 */
export function basesShown({ entries, present }: Snapshot, steps: readonly Action[] = []): Basis[] {
  const names = steps.flatMap((step) => (step.kind === 'arrival' ? [] : step.name));
  const bases: Basis[] = [];
  for (const [node, ofNode] of entries) {
    for (const [prop, entry] of node.alive ? ofNode : []) {
      const layers = [...entry.layers.values()];
      // Most follow from the values, and it costs more to ask whether they show than to count them in.
      const isCurrent = layers.every(
        (one) => isPlain(one) && !asOfNow(one, present).actions.length,
      );
      if (!isCurrent && !isShown(node, prop)) {
        // After a step, a write to a Store that the sender was spared would draw what shows anew.
        if (steps.length)
          bases.push(...layers.flatMap((layer) => ifDeclinedEarlier(layer, present)));
        continue;
      }
      const basis = basisOfLayers(layers, present);
      const isRewritten = names.some((name) => entry.writers?.includes(name));
      const before = isRewritten ? undefined : undone(entry, node.props[prop], present);
      const isClicked = layers.some((layer) => layer.basis.actions.length);
      bases.push(before ? (isClicked ? before : { ...basis, triggers: [] }) : basis);
    }
  }
  return bases;
}

/** If a callback returned `no_update` for values that have changed since: the action of that time. */
function ifDeclinedEarlier(layer: Layer, present: Present): Basis[] {
  const { action, declines } = layer;
  const isByValues = action.kind === 'value' || (action.kind === 'arrival' && isReplayed(action));
  const now = declines && isByValues ? asOfNow(layer, present) : layer.basis;
  return now === layer.basis
    ? []
    : [withActions({ ...now, settings: [], triggers: [], overflows: false }, [action])];
}

/** What the prop depended on before the clicks, if it is as it was then. */
function undone({ before }: Entry, value: unknown, present: Present): Basis | undefined {
  if (!before) return undefined;
  const isSame = isBlank(before.value) ? isBlank(value) : equals(before.value, value);
  const basis = isSame ? basisOfLayers(before.layers, present) : undefined;
  return basis && followsFromValues(basis, present) ? basis : undefined;
}

/** Apps put things back with None, "", [] or False, whichever the layout began with. */
function isBlank(value: unknown): boolean {
  const isCollection = Array.isArray(value) || isRecord(value);
  return isCollection ? !Object.keys(value).length : !value && value !== 0;
}
