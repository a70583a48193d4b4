import { Draft, type Props, readPath, type UserProp } from '@dash-weft/core';
import type { LinkForm } from '@dash-weft/core/components';

/** What a link can hold of a component: a prop, a member of one, or a short form of one. */
export interface Part extends LinkForm {
  /** `value`, `data.filter` or `sort`. It ends the key. */
  name: string;
  prop: string;
  read(props: Props): unknown;
  write(value: unknown, props: Props): Props;
  /** The prop has more in it, which a callback may change. */
  isMember: boolean;
}

/** `data.filter` is the member `filter` of the prop `data`. */
export function partOf(name: string, form?: LinkForm): Part {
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
    ...form,
  };
}

/** A part that a library lists in `persisted_props`. */
export function declaredPart({ name, prop, extract, apply }: UserProp): Part {
  return {
    name,
    prop,
    isMember: name !== prop,
    read: ({ [prop]: whole }) => (whole === undefined || whole === null ? whole : extract(whole)),
    write: (value, props) => ({ [prop]: apply(value, props[prop]) }),
  };
}
