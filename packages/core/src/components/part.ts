import { type ComponentStatics, type UserProp, userProps } from '../extensions/user-props';
import type { Component, Props } from '../layout/component';
import { Draft, readPath } from '../layout/draft';
import { type Domain, optionsIn } from './domain';
import type { Context, LinkForm } from './facts';
import { domainOf, factsOf, holdableProps } from './lookup';

/** What a link can hold of a component: a prop, a member of one, or a short form of one. */
export interface Part extends LinkForm {
  /** `value`, `data.filter` or `sort`. It ends the key. */
  name: string;
  prop: string;
  read(props: Props): unknown;
  write(value: unknown, props: Props): Props;
  /** The prop has more in it, which a callback may change. */
  isMember: boolean;
  /** The library lists it in `persisted_props`. */
  isDeclared?: boolean;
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
function declaredPart({ name, prop, extract, apply }: UserProp): Part {
  return {
    name,
    prop,
    isMember: name !== prop,
    isDeclared: true,
    read: ({ [prop]: whole }) => (whole === undefined || whole === null ? whole : extract(whole)),
    write: (value, props) => ({ [prop]: apply(value, props[prop]) }),
  };
}

/** A link must not click a button or carry a data set, though a library may persist those. */
const NEVER_AUTOMATIC = /^n_|_timestamp$|^(data|rowData|figure|contents|options|elements)$/;

/**
 * The parts that Weft's file on the library has, and those that the library itself declares.
 * `controls` are those of them that a person sets in order to look.
 */
export function partsOf(
  component: Component,
  statics: ComponentStatics | undefined,
  context: Context,
) {
  const known = holdableProps(component).flatMap((prop) => {
    const { role, link } = factsOf(component, prop, context) ?? {};
    return role === 'value' || link ? partOf(prop, link) : [];
  });
  const declared = userProps(statics, component.props).flatMap((userProp) => {
    const part = known.find(({ name }) => name === userProp.name);
    const isReport = factsOf(component, userProp.name, context)?.role === 'report';
    return part ?? (isReport ? [] : declaredPart(userProp));
  });
  const controls = [...declared.filter(({ prop }) => !NEVER_AUTOMATIC.test(prop)), ...known];
  return { known, declared, controls };
}

/** The values that a person could give a part. A library that has no file mostly follows dcc. */
export function domainOfPart(
  component: Component,
  { prop, isMember, isDeclared }: Part,
  context: Context,
  sample: unknown,
): Domain | undefined {
  const facts = factsOf(component, prop, context);
  // A table lists `columns.name` even if no column can be renamed.
  const isFixed = isDeclared && facts?.role === 'content';
  if (isMember) return isFixed ? { kind: 'any', isLocked: true } : undefined;
  if (facts) return domainOf(component, prop, context);
  const { options, multi, multiple } = component.props;
  const items = optionsIn(options);
  const many = multi || multiple || Array.isArray(sample) ? 'subset' : undefined;
  return prop === 'value' && items.options.length
    ? { ...items, many, empty: [null, '', []] }
    : undefined;
}

/** The props that say which values are valid. A callback may deliver them late. */
export function limitsOfPart(
  component: Component,
  { prop }: Part,
  context: Context,
): readonly string[] {
  const facts = factsOf(component, prop, context);
  return facts ? (facts.limits ?? []) : prop === 'value' ? ['options'] : [];
}
