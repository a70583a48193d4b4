import type { Id, Props } from '@dash-weft/core';
import { mapObjIndexed } from 'ramda';
import type { DashHandle } from '../handle';
import type { EmbedSettings } from '../settings';

// A frame has its own Array, Object and Error, and code on either side uses `instanceof`.

type Copy = <T>(value: T) => T;

/** Copies values into a window. One that has been copied before is not copied again. */
export function copierFor(scope: Window): Copy {
  const copies = new WeakMap<object, unknown>();
  return <T>(value: T): T => {
    if (typeof value !== 'object' || value === null) return value;
    try {
      if (!copies.has(value)) copies.set(value, scope.structuredClone(value));
      return copies.get(value) as T;
    } catch {
      // It holds a function or an element, and passes as it is.
      return value;
    }
  };
}

const copyEach = (copy: Copy, props: Props): Props => mapObjIndexed(copy, props);

/** The host's settings as the app in the frame takes them. */
export function settingsAcross(
  settings: EmbedSettings,
  inward: Copy,
  outward: Copy,
): EmbedSettings {
  const { onChange, onError, props } = settings;
  return {
    ...settings,
    props: props && mapObjIndexed((each: Props) => copyEach(inward, each), props),
    onChange:
      onChange &&
      ((change) =>
        onChange({ ...change, id: outward(change.id), props: copyEach(outward, change.props) })),
    onError: (error) => onError?.(new Error(error.message, { cause: error.cause })),
  };
}

/** The handle of the app in the frame as the host takes it. */
export function handleAcross(handle: DashHandle, inward: Copy, outward: Copy): DashHandle {
  const rethrow = (error: Error): never => {
    throw new Error(error.message, { cause: error });
  };
  const guarded = (call: () => void) => {
    try {
      call();
    } catch (error) {
      rethrow(error as Error);
    }
  };
  return {
    getProps(id: Id) {
      const props = handle.getProps(id);
      return props && copyEach(outward, props);
    },
    setProps: (id, props) => guarded(() => handle.setProps(id, copyEach(inward, props))),
    emit: (name, data) => guarded(() => handle.emit(name, inward(data))),
    link: async (options) => handle.link(options).catch(rethrow),
    linkGaps: async () => handle.linkGaps().then(outward, rethrow),
  };
}
