// An Output that a call leaves alone depends on what made it do so, as the reader's call might not.
import { type Instance, Readers, type Request, type Updates, waitsForClick } from '@dash-weft/core';
import type { Owners } from '../owners';
import { setsValues } from './action';
import { dependingOn, join, type Setting, type Writer } from './basis';

/** How many earlier actions are kept for a callback that declines again and again. */
const MAX_EARLIER = 5;

export function recordDeclines(
  owners: Owners,
  request: Request,
  writer: Writer,
  updates: Updates,
): void {
  const { engine, fields, ledger, timeline, present, permits, order } = owners;
  const { instance, cause } = request;
  const { action, basis: read, isTick } = writer;
  const isSetNow = ({ key }: Setting) =>
    [fields.get(key)?.setAt, fields.get(key)?.clickedAt].includes(action.serial);
  // Otherwise the reader makes this call only in a step, which has the values of its time.
  const isByValues = setsValues(action) || cause === 'insert' || read.settings.some(isSetNow);
  const mayDiffer = isByValues && !isTick && read.settings.length + read.actions.length > 0;
  if (!(mayDiffer || permits.hasReplay) || !read.settings.every(present.holds)) return;
  // A form that has not been sent mostly declines whatever is in it, so only its blanks count.
  const isUnsent =
    (cause === 'load' || cause === 'insert') && waitsForClick(engine.graph, instance);
  const blanks = () => read.settings.filter(({ key }) => !present.hasMoved(key));
  const basis = isUnsent ? { ...read, triggers: [], varies: false, settings: blanks() } : read;
  // A call that wrote other Outputs is on record in those. So of several callbacks that leave one
  // Output alone in that way, as with a placeholder for a spinner, only the last counts.
  const adds = updates.size ? 'beside other Outputs' : instance.key;
  const needsOrder = ({ callback }: Instance) =>
    order.needsTrigger(callback) || callback.state.length;

  for (const output of instance.callback.outputs) {
    for (const node of engine.graph.nodes(output, instance)) {
      const { prop } = output;
      if (Object.hasOwn(updates.get(node.key as string) ?? {}, prop)) continue;
      timeline.addNeeds(action, read);
      if (!mayDiffer) return;
      const tracked = fields.ofProp(node, prop);
      for (const field of tracked) fields.dispatch(field, { type: 'declined', basis });
      // A tracked prop keeps its value either way, but a write to it would be a trigger. Controls
      // that one callback keeps in step are left out, as it writes each when another changes.
      const triggered = () => Readers.of(engine.graph).downstream(node, prop);
      if (tracked.length && (updates.size || !triggered().some(needsOrder))) continue;
      const layers = ledger.entries.get(node)?.get(prop)?.layers;
      const [written, last] = [layers?.get(''), layers?.get(adds)];
      // What an earlier run wrote stays only if the reader makes both runs.
      const stays = written?.instance?.key === instance.key && written.action !== action;
      // A step must not make the call with a mix of values or clicks that the sender never had,
      // nor make one that was pruned.
      const isMix =
        last?.instance === undefined ||
        last?.basis.actions.some(({ kind }) => kind === 'click') ||
        last?.basis.settings.some((one) => present.outdated(one) && !isSetNow(one));
      const declines = [...(last?.declines ?? []), ...(last && isMix ? [last.action] : [])];
      const layer: Writer = {
        by: 'call',
        basis: join([
          basis,
          ...(stays ? [written.action, action] : []).map((one) => dependingOn(one)),
        ]),
        action,
        instance: writer.instance,
        declines: declines.slice(-MAX_EARLIER),
      };
      ledger.post(node, prop, layer, node.props[prop], adds);
    }
  }
}
