import type { Id, Props } from '@dash-weft/core';
import { equals, mapObjIndexed } from 'ramda';
import type { DashHandle } from '../handle';
import type { EmbedSettings } from '../settings';

// A frame has its own Array, Object and Error, and code on either side uses `instanceof`.

type Copy = <T>(value: T) => T;

/** Copies values into a window. */
export function copierFor(scope: Pick<Window, 'structuredClone'>): Copy {
  return (value) => {
    if (typeof value !== 'object' || value === null) return value;
    try {
      return scope.structuredClone(value);
    } catch {
      // It holds a function or an element, and passes as it is.
      return value;
    }
  };
}

/**
 * Gives the same copy for as long as a value stays the same. The host's `props` are read again and
 * again, and a new copy would undo what the app has written into the old one.
 */
export function keepingCopies(copy: Copy): Copy {
  const copies = new WeakMap<object, { asItWas: unknown; copy: unknown }>();
  return <T>(value: T): T => {
    if (typeof value !== 'object' || value === null) return value;
    let kept = copies.get(value);
    if (!kept || !equals<unknown>(kept.asItWas, value)) {
      kept = { asItWas: copy(value), copy: copy(value) };
      copies.set(value, kept);
    }
    return kept.copy as T;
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
    // Settings are read for each change that the host hears of, and few of those need the props.
    get props() {
      return props && mapObjIndexed((each: Props) => copyEach(inward, each), props);
    },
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
