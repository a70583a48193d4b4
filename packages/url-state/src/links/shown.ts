import { isRecord, type LayoutNode } from '@dash-weft/core';
import { equals } from 'ramda';
import { isShown, kindOf } from '../libraries/table';
import {
  type Act,
  asOfNow,
  type Basis,
  isWhole,
  type Layer,
  nameOf,
  restingOn,
} from '../record/basis';
import { basisOfLayers, type Entry, isPlain, type Ledger } from '../record/ledger';

/**
 * The bases of all that the person can see. A prop that is as it was before the presses rests on
 * none of them, unless one of `performed` writes it: the reader must then undo that as well.
 */
export function basesShown(ledger: Ledger, performed: readonly Act[] = []): Basis[] {
  const names = performed.map(nameOf);
  const bases: Basis[] = [];
  for (const [node, entries] of ledger.all()) {
    for (const [prop, entry] of entries) {
      const layers = [...entry.layers.values()];
      const isQuiet = layers.every((layer) => isPlain(layer) && asOfNow(layer) === layer.basis);
      // Most are whole, and then it costs more to ask whether they show than to count them in.
      const isReported = kindOf(node.component)
        .parts?.(() => false)
        .some((part) => part.prop === prop);
      if (!isQuiet && !isShown(node, prop, isReported)) {
        // After a step, a write to a Store that the sender was spared would draw what shows anew.
        if (performed.length) bases.push(...layers.filter(mightNotDecline).map(actOf));
        continue;
      }
      const basis = basisOfLayers(layers);
      const isRewritten = names.some((name) => entry.writers?.has(name));
      const before = isRewritten ? undefined : undone(node, prop, entry);
      const isPressed = layers.some((layer) => layer.basis.acts.length);
      bases.push(before ? (isPressed ? before : { ...basis, woke: [] }) : basis);
    }
  }
  return bases;
}

function mightNotDecline(layer: Layer): boolean {
  const { kind, isReplayed } = layer.act;
  const isByValues = kind === 'value' || (kind === 'arrival' && isReplayed);
  return !!(layer.declines && isByValues) && asOfNow(layer) !== layer.basis;
}

const actOf = ({ act }: Layer) => restingOn(act);

function undone({ props }: LayoutNode, prop: string, { before }: Entry): Basis | undefined {
  if (!before) return undefined;
  const isSame = isBlank(before.value) ? isBlank(props[prop]) : equals(before.value, props[prop]);
  const basis = isSame ? basisOfLayers(before.layers) : undefined;
  return basis && isWhole(basis) ? basis : undefined;
}

/** Apps put things back with None, "", [] or False, whichever the layout began with. */
function isBlank(value: unknown): boolean {
  const isCollection = Array.isArray(value) || isRecord(value);
  return isCollection ? !Object.keys(value).length : !value && value !== 0;
}
