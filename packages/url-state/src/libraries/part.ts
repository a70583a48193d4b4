import { Draft, type Props, readPath } from '@dash-weft/core';

/** What a link can hold of a component: a prop, a member of one, or a short form of one. */
export interface Part {
  /** `value`, `data.filter` or `sort`. It ends the key. */
  name: string;
  prop: string;
  read(props: Props): unknown;
  /** The props to write, given those that are there. None if it cannot be done yet. */
  write(value: unknown, props: Props): Props;
  /** Other props that `read` and `write` go by. A callback may deliver them late. */
  uses?: readonly string[];
  /** The component reports this prop as it starts, and takes a value only after that. */
  reports?: boolean;
  /** The prop has more in it, which a callback may change. */
  isMember?: boolean;
  /** It changes as the pointer moves, so it is never a step for Back. */
  fleeting?: boolean;
  /** Its options are those of the last search, so a value need not be among them. */
  isSearched?: boolean;
}

/** What `read` gives if the value has no form that a link may hold. */
export const UNHOLDABLE = Number.POSITIVE_INFINITY;

/** `data.filter` is the member `filter` of the prop `data`. */
export function partOf(name: string): Part {
  const [prop = '', ...path] = name.split('.');
  return {
    name,
    prop,
    isMember: path.length > 0,
    read: (props) => readPath(props[prop], path),
    write(value, props) {
      const draft = new Draft(props[prop]);
      draft.set(path, value);
      return { [prop]: draft.value };
    },
  };
}

export function listOf<T = Props>(value: unknown): T[] {
  return Array.isArray(value) ? value : [];
}
