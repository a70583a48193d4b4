import type { Instance } from '../../graph/callback';
import { idKey } from '../../layout/ids';
import type { Argument, Payload } from '../transport';

/** A call, with its values as they are at this moment. Components write into those that they hold. */
export interface Parcel {
  instance: Instance;
  payload: Payload;
  /** One for each Input and State, with those of a pattern spread out. */
  slots: Slot[];
}

export interface Slot {
  /** `id.prop`. */
  key: string;
  /** JSON. An unset prop has none, and so is empty. */
  text: string;
}

/** `texts` spares the work for a value that several calls of one moment share. */
export function pack(
  instance: Instance,
  payload: Payload,
  texts = new Map<unknown, string>(),
): Parcel {
  const slots = [...payload.inputs, ...(payload.state ?? [])]
    .flat()
    .map(({ id, property, value }) => {
      const text = texts.get(value) ?? JSON.stringify(value) ?? '';
      texts.set(value, text);
      return { key: `${idKey(id)}.${property}`, text };
    });
  return { instance, payload, slots };
}

/** The payload with null for the values of the chosen slots. */
export function withoutValues(payload: Payload, isChosen: (slot: number) => boolean): Payload {
  let slot = 0;
  const one = (argument: Argument) => (isChosen(slot++) ? { ...argument, value: null } : argument);
  const each = (item: Argument | Argument[]) => (Array.isArray(item) ? item.map(one) : one(item));
  return { ...payload, inputs: payload.inputs.map(each), state: payload.state?.map(each) };
}
