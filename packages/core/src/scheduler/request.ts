import type { Firing, Trigger } from '../graph/firing';
import type { Payload } from '../transport/transport';
import type { CauseKind, Chain } from './chain';
import type { InitialCalls } from './initial-calls';

export interface Request extends Firing {
  cause: CauseKind;
  chain: Chain;
  initialCalls: InitialCalls | undefined;
  event?: { name: string; data: unknown };
  /** Its values, if they were taken before its turn. */
  payload?: Payload;
  /** It is among its own causes, and so is not to run. */
  circular?: boolean;
}

/** Why a request waits, or why it did not run. */
export type Note =
  | { what: 'waits'; on: readonly Trigger[] }
  | { what: 'no input' | 'no output' | 'pruned' | 'superseded' | 'cycle' | 'overflow' };

/** Two requests for one instance become one. With `yields`, an initial call gives way to the other. */
export function merge(older: Request, newer: Request, yields: boolean): Request {
  // What an initial call waited for does not change why it runs.
  const arrival = [older, newer].find(({ cause }) => cause === 'load' || cause === 'insert');
  const cause = newer.cause === 'user' || !arrival ? newer.cause : arrival.cause;
  if (yields && older.initial) return { ...newer, cause };
  if (yields && newer.initial)
    return older.cause === 'user' || !arrival ? older : { ...older, cause };
  for (const trigger of newer.triggers) older.triggers.push(trigger);
  return {
    ...newer,
    cause,
    triggers: older.triggers,
    initialCalls: newer.initialCalls ?? older.initialCalls,
  };
}

/** Triggers as `id.prop`, each once. */
export function triggerKeys(triggers: readonly Trigger[]): string[] {
  return [...new Set(triggers.map(({ node, prop }) => `${node.key}.${prop}`))];
}
