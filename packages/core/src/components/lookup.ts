import type { Component } from '../layout/component';
import { type Domain, whyNotIn } from './domain';
import {
  CONTENT,
  type Context,
  DERIVED,
  each,
  type Library,
  type PropFacts,
  type Role,
  type TypeFacts,
  timedCounts,
} from './facts';
import * as libraries from './libraries';

/** These are content in each library that has a file. */
const EVERYWHERE = each('id children style className class_name hidden disabled', CONTENT);
/** Dash itself gives these names their meaning, so they hold for a library with no file too. */
const UNKNOWN: TypeFacts = {
  props: { ...timedCounts('n_clicks n_submit n_blur'), loading_state: DERIVED },
};
const ALONE: Context = { isRead: () => false, isInside: () => false };

const BY_NAMESPACE = new Map(Object.values(libraries).map((one) => [one.namespace, one]));
const BY_ID = new Map(Object.values(libraries).flatMap(({ ids = {} }) => Object.entries(ids)));

/** By namespace and type. A page has few of the types that the files list, so each is put together as it is met. */
const known = new Map<string, Map<string, TypeFacts>>();

/** What is known of a component's type. */
export function typeOf({ namespace, type }: Component): TypeFacts {
  const found = known.get(namespace)?.get(type);
  const library = found ? undefined : BY_NAMESPACE.get(namespace);
  if (!library) return found ?? UNKNOWN;
  const [, own] =
    Object.entries(library.types).find(([names]) => names.split(' ').includes(type)) ?? [];
  const facts = {
    ...own,
    props: { ...UNKNOWN.props, ...EVERYWHERE, ...library.common, ...own?.props },
  };
  known.set(namespace, (known.get(namespace) ?? new Map()).set(type, facts));
  return facts;
}

/** What is known of a prop. Undefined if no file knows it. */
export function factsOf(
  component: Component,
  prop: string,
  context = ALONE,
): PropFacts | undefined {
  const { props } = typeOf(component);
  const ofId = BY_ID.get(component.props.id as string)?.[prop];
  const facts = ofId ?? (props && Object.hasOwn(props, prop) ? props[prop] : undefined);
  return typeof facts === 'function' ? facts(component.props, context) : facts;
}

/** Undefined if no file knows the prop. Nothing may then be assumed of it. */
export function roleOf(component: Component, prop: string): Role | undefined {
  return factsOf(component, prop)?.role;
}

/** The values that a person could give a prop now. Undefined if that is not known. */
export function domainOf(
  component: Component,
  prop: string,
  context?: Context,
): Domain | undefined {
  const domain = factsOf(component, prop, context)?.domain?.(component.props);
  return domain && { ...domain, isLocked: domain.isLocked || isDisabled(component) };
}

const holdable = new WeakMap<TypeFacts, string[]>();

/** The props of a component's type that a link may be able to hold. `factsOf` has the last word. */
export function holdableProps(component: Component): readonly string[] {
  const type = typeOf(component);
  let names = holdable.get(type);
  if (!names) {
    names = Object.entries(type.props ?? {}).flatMap(([name, facts]) =>
      typeof facts === 'function' || facts.role === 'value' || facts.link ? name : [],
    );
    holdable.set(type, names);
  }
  return names;
}

const counters = new Map<string, boolean>();

/** Whether a prop of this name counts clicks or ticks in any library. It needs no component. */
export function isCounter(prop: string): boolean {
  const name = prop.endsWith('_timestamp') ? prop.slice(0, -'_timestamp'.length) : prop;
  const counts = (props: TypeFacts['props']) =>
    /^(count|tick)$/.test(`${(props?.[name] as PropFacts)?.kind}`);
  const hasIt = ({ common, types }: Library) =>
    counts(common) || Object.values(types).some(({ props }) => counts(props));
  if (!counters.has(name))
    counters.set(name, counts(UNKNOWN.props) || Object.values(libraries).some(hasIt));
  return counters.get(name) as boolean;
}

/** Libraries agree on the names of these props, so this holds for those with no file too. */
export function isDisabled({ props }: Component): boolean {
  // A range of dates has one `disabled` for each of its ends.
  const isOn = (flag: unknown) => (Array.isArray(flag) ? flag.every(Boolean) : Boolean(flag));
  return isOn(props.disabled) || isOn(props.readOnly) || isOn(props.readonly);
}

/** Whether a component holds a password, a file or a hidden value, in any library. */
export function secretOf(component: Component): 'password' | 'file' | 'hidden' | undefined {
  const { type } = component.props;
  if (type === 'password' || type === 'hidden') return type;
  return typeOf(component).secret?.(component.props);
}

/** Whether it is a Store that the browser keeps between visits. */
export function isStored(component: Component): boolean {
  const { storage_type } = component.props;
  return (
    typeOf(component).is === 'store' && (storage_type === 'local' || storage_type === 'session')
  );
}

/** Whether the prop only follows from other props of its component, or from time. */
export function isDerived(component: Component, prop: string): boolean {
  const facts = factsOf(component, prop);
  return facts?.kind === 'derived' || facts?.kind === 'tick' || facts?.follows !== undefined;
}

/** Whether a person could make an event give its prop this value. A count may rise by `most`. */
export function isPossibleEvent(
  component: Component,
  prop: string,
  value: unknown,
  most: number,
): boolean {
  if (factsOf(component, prop)?.kind === 'count') {
    const limit = (Number(component.props[prop]) || 0) + most;
    return Number.isInteger(value) && Number(value) >= 0 && Number(value) <= limit;
  }
  const domain = domainOf(component, prop);
  return !domain || !whyNotIn(domain, value);
}
