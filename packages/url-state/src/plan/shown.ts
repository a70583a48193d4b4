import { isRecord, type LayoutNode } from '@dash-weft/core';
import { isInClosedTab, isShown } from '@dash-weft/core/components';
import { equals } from 'ramda';
import type { Action } from '../provenance/action';
import {
  asOfNow,
  type Basis,
  basisOfLayers,
  followsFromValues,
  type Layer,
  type Present,
} from '../provenance/basis';
import { type Entry, isPlain } from '../provenance/ledger';
import type { Snapshot } from './snapshot';

export type Shown = Basis & { layers: readonly Layer[] };

/**
 * What each prop that the person can see depends on. A prop that is as it was before the clicks
 * depends on none of them, unless one of `steps` writes it: the reader must then undo that as well.
 */
export function basesShown(
  { entries, present, readers }: Snapshot,
  steps: readonly Action[] = [],
): Shown[] {
  const names = steps.flatMap((step) => (step.kind === 'arrival' ? [] : step.name));
  const bases: Shown[] = [];
  for (const [node, ofNode] of entries) {
    for (const [prop, entry] of node.alive ? ofNode : []) {
      const layers = [...entry.layers.values()];
      // Most follow from the values, and it costs more to ask whether they show than to count them in.
      const isCurrent = layers.every(
        (one) => isPlain(one) && !asOfNow(one, present).actions.length,
      );
      if (!isCurrent && waitsForItsTab(entries, node)) continue;
      if (!isCurrent && !isShown(node, prop)) {
        // A write to a Store that the sender was spared would run callbacks on the reader's page.
        const mayDiffer = steps.some(({ kind }) => kind !== 'arrival') || !entry.layers.has('');
        const declines = layers.filter((layer) => layer.declines && mayDiffer);
        if (readers.downstream(node, prop).length)
          bases.push({ ...basisOfLayers(declines, present), layers });
        continue;
      }
      const basis = basisOfLayers(layers, present);
      const isRewritten = names.some((name) => entry.writers?.includes(name));
      const before = isRewritten ? undefined : undone(entry, node.props[prop], present);
      const isClicked = layers.some((layer) => layer.basis.actions.length);
      bases.push({
        ...(before ? (isClicked ? before : { ...basis, triggers: [] }) : basis),
        layers: before && isClicked ? [] : layers,
      });
    }
  }
  return bases;
}

/** Whether a callback draws it only while its tab is open, and so will do that anew. */
function waitsForItsTab(entries: Snapshot['entries'], node: LayoutNode | undefined): boolean {
  if (!node || !isInClosedTab(node)) return false;
  const layers = [...(entries.get(node)?.values() ?? [])].flatMap((entry) => [
    ...entry.layers.values(),
  ]);
  const waits = ({ declines, basis }: Layer) =>
    declines && basis.settings.some(({ is }) => is === 'tabs');
  return layers.some(waits) || waitsForItsTab(entries, node.parent);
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
