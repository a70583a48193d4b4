import { type Act, type Basis, MAX_STEPS } from '../../record/basis';
import type { Ledger } from '../../record/ledger';
import { basesShown } from '../shown';

/** The acts that the view rests on and its values cannot stand in for. */
export interface Plan {
  /** Those that a link performs, in order. */
  steps: Act[];
  /** Those that it cannot. */
  missing: Act[];
  /** There are more than a link may hold, so it holds none. */
  overflows: boolean;
}

const canPerform = ({ kind, refusal }: Act) =>
  kind === 'press' ? !refusal : kind === 'value' || kind === 'arrival';

/** A step may write what would otherwise be as it was, which calls for more steps, until none does. */
export function planOf(ledger: Ledger): Plan {
  const acts = new Set<Act>();
  let overflows = false;
  const add = (basis: Basis | undefined) => {
    overflows ||= basis?.overflows === true;
    for (const act of basis?.acts ?? []) {
      if (acts.has(act)) continue;
      acts.add(act);
      if (canPerform(act)) add(act.needs);
    }
  };
  for (let size = -1; size < acts.size; ) {
    size = acts.size;
    for (const basis of basesShown(ledger, [...acts].filter(canPerform))) add(basis);
  }
  const all = [...acts].sort((a, b) => a.serial - b.serial);
  const steps = all.filter(canPerform);
  overflows = steps.length > 0 && (overflows || steps.length > MAX_STEPS);
  return overflows
    ? { steps: [], missing: all, overflows }
    : { steps, missing: all.filter((act) => !canPerform(act)), overflows };
}
