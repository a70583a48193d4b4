import type { Props } from '@dash-weft/core';
import { equals } from 'ramda';
import { NOTHING } from '../record/basis';
import type { Writer } from '../record/writer';
import type { Field } from './field';
import type { Fields } from './fields';

/**
 * Notes what the app offers a field, and gives the props to write instead: what belongs to the
 * page's start-up does not displace a value from the link.
 */
export function review(field: Field, props: Props, writer: Writer): Props {
  const { by } = writer;
  const writesLimits = field.limits.some((limit) => limit in props);
  if (by === 'link' || !(writesLimits || field.isIn(props))) return props;
  if (writesLimits) field.limitedAt = performance.now();
  const { prop, reports } = field.part;
  const merged = { ...field.node.props, ...props };
  const offered = field.valueIn(merged);
  const isApps = by === 'call' || by === 'component' || by === 'host';
  if (isApps && prop in props) noteOffer(field, offered, writer);
  if (!isApps || !isStartUp(field, writer)) field.linked = undefined;
  const { linked } = field;
  if (!linked || by === 'host') return props;

  if (writesLimits && [merged[field.limits[0] ?? '']].flat().length) {
    const reading = field.read(linked.texts, merged);
    linked.value = reading.fault ? field.unaided.guess(() => true) : reading.value;
  }
  if (by === 'component') {
    const { [prop]: _, ...others } = props;
    return reports || field.name !== prop ? props : others;
  }
  const wanted = Object.entries(field.propsFor(linked.value, merged));
  const changes = wanted.filter(([name, value]) => !equals(value ?? null, merged[name] ?? null));
  const isHeld = equals(offered, linked.value) && !field.part.uses;
  return isHeld ? props : { ...props, ...Object.fromEntries(changes) };
}

/** Takes in the value of a field after a write. Gives whether that has changed. */
export function follow(fields: Fields, field: Field, writer: Writer): boolean {
  const { by, act, basis } = writer;
  const { props } = field.node;
  const value = field.linked ? field.linked.value : field.valueIn(props);
  const isFilled = by === 'call' && !field.linked && (props.disabled || props.readOnly);
  // With no steps, its value is all that a link can have of the press that filled it.
  if (isFilled && (fields.replays || !basis.acts.length)) fields.locked.add(field);
  else fields.locked.delete(field);
  if (field.unaided.isConditional) fields.notable.add(field);
  if (equals(value, field.value)) return false;
  fields.notable.add(field);

  const old = field.setting;
  const isChoice = by === 'person' || by === 'storage';
  field.isTouched ||= isChoice || basis.acts.length > 0;
  field.isPersisted = by === 'storage';
  if (isChoice) field.chosenAt = act.serial;
  // What read it earlier in its start-up will read the same on the reader's page.
  if (by !== 'person' && by !== 'link' && act === field.entry && !field.setAt) old.value = value;
  else {
    field.take(value);
    field.setAt = act.serial;
  }
  // A callback that keeps its Inputs in step would give the same from the values that it leaves.
  const isInput = writer.instance?.callback.inputs.some(
    ({ id, prop }) => prop === old.prop && (typeof id !== 'string' || id === old.id),
  );
  if (isInput && act.kind !== 'press') {
    const settings = basis.settings.map((one) => (one.key === old.key ? field.setting : one));
    writer.basis = { ...basis, settings };
  }
  return true;
}

function noteOffer(field: Field, value: unknown, { by, act, basis, isTick }: Writer): void {
  const { key, unaided, isTouched } = field;
  const isFirst = act.serial <= field.entry.serial;
  if (by !== 'call') {
    // What a component picks as it starts is a default. Later, it is in doubt, and so is written.
    const isDefault =
      by === 'host' || (!isTouched && (isFirst || !field.setAt) && !field.limitedAt);
    if (isDefault)
      unaided.first = { value, basis: { ...NOTHING, varies: unaided.first.basis.varies } };
    return;
  }
  const settings = basis.settings.filter((setting) => setting.key !== key);
  const readsItself = settings.length < basis.settings.length;
  const isEcho = (readsItself && (isTouched || !isFirst)) || act.key === key;
  const offer = { value, basis: { ...basis, settings }, isEcho };
  if (isFirst) unaided.first = isEcho ? { ...offer, value: unaided.first.value } : offer;
  else unaided.offer(offer, act.kind === 'arrival' && !isTick ? undefined : (act.key ?? ''));
}

function isStartUp(field: Field, { by, act, isTick }: Writer): boolean {
  const isWaiting = field.linked !== undefined && field.lacksOptions;
  if (isTick) return isWaiting || !field.settled;
  if (by === 'component') return isWaiting || field.part.reports === true || act === field.start;
  return (
    act.serial <= field.start.serial ||
    (act.kind === 'arrival' && !field.settled) ||
    (isWaiting && act.kind === 'arrival')
  );
}
