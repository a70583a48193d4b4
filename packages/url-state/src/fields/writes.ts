import type { Props } from '@dash-weft/core';
import { equals } from 'ramda';
import { NOTHING } from '../record/basis';
import type { Writer } from '../record/writer';
import type { Field } from './field';
import type { Fields } from './fields';

/** Notes what the app offers a field in a write that is about to be made. */
export function noteWrite(field: Field, props: Props, writer: Writer): void {
  const { by } = writer;
  if (by !== 'link' && field.limits.some((limit) => limit in props))
    field.limitedAt = performance.now();
  if (!(field.part.prop in props) || (by !== 'call' && by !== 'component' && by !== 'host')) return;
  noteOffer(field, field.valueIn({ ...field.node.props, ...props }), writer);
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
  field.isTouched ||= basis.acts.length > 0;
  if (by === 'call') field.writtenAt = act.serial;
  if (equals(value, field.value)) return false;
  fields.notable.add(field);

  const old = field.setting;
  const isChoice = by === 'person' || by === 'storage';
  field.isTouched ||= isChoice;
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
