import type { Component } from '../layout/component';
import type { Domain } from './domain';
import { CONTENT, each, type IsRead, type PropFacts, type Role, type TypeFacts } from './facts';
import * as libraries from './libraries';

export { type Domain, type Items, listOf, whyNotIn } from './domain';
export type { IsRead, Kind, Library, LinkForm, PropFacts, Role, TypeFacts } from './facts';
export { picksOf, UNKNOWN } from './picks';

/** These are content in each library that has a file. */
const EVERYWHERE = each('id children style className class_name hidden disabled', CONTENT);
const UNKNOWN: TypeFacts = {};
const notRead = () => false;

interface Known {
  types: Map<string, TypeFacts>;
  /** For the types that the file does not list. */
  other: TypeFacts;
}

let known: Map<string, Known> | undefined;

function indexLibraries(): Map<string, Known> {
  const index = new Map<string, Known>();
  for (const { namespace, common, types } of Object.values(libraries)) {
    const other = { props: { ...EVERYWHERE, ...common } };
    const byName = new Map<string, TypeFacts>();
    for (const [names, facts] of Object.entries(types)) {
      const whole = { ...facts, props: { ...other.props, ...facts.props } };
      for (const name of names.split(' ')) byName.set(name, whole);
    }
    index.set(namespace, { types: byName, other });
  }
  return index;
}

/** What is known of a component's type. It is empty for a library that has no file. */
export function typeOf({ namespace, type }: Component): TypeFacts {
  known ??= indexLibraries();
  const library = known.get(namespace);
  return library ? (library.types.get(type) ?? library.other) : UNKNOWN;
}

/** What is known of a prop. Undefined if no file knows it. */
export function factsOf(
  component: Component,
  prop: string,
  isRead: IsRead = notRead,
): PropFacts | undefined {
  const { props } = typeOf(component);
  const facts = props && Object.hasOwn(props, prop) ? props[prop] : undefined;
  return typeof facts === 'function' ? facts(component.props, isRead) : facts;
}

/** Undefined if no file knows the prop. Nothing may then be assumed of it. */
export function roleOf(component: Component, prop: string): Role | undefined {
  return factsOf(component, prop)?.role;
}

/** The values that a person could give a prop now. Undefined if that is not known. */
export function domainOf(component: Component, prop: string, isRead?: IsRead): Domain | undefined {
  const domain = factsOf(component, prop, isRead)?.domain?.(component.props);
  return domain && { ...domain, isLocked: domain.isLocked || isDisabled(component) };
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
