// Which props of a component's own `setProps` are the person's doing, beside values and clicks.
import { equals } from 'ramda';
import type { Component, Props } from '../layout/component';
import type { Context } from './facts';
import { factsOf, secretOf } from './lookup';

/**
 * Whether a prop of `written` is an edit: never, always, if the person has just done something, or
 * only if they have also touched this very component. `isScript` says that `set_props` wrote it.
 */
export function effectOfWrite(
  component: Component,
  written: Props,
  prop: string,
  context: Context,
  isScript: boolean,
): 'none' | 'edit' | 'by hand' | 'if touched' {
  const facts = factsOf(component, prop, context);
  const { role, kind, link } = facts ?? {};
  // A grid reports its sort and page among much else, so only a change in those is the person's.
  if (link?.waitsForReport && link.read) {
    const { props } = component;
    return equals(link.read(props), link.read({ ...props, ...written })) ? 'none' : 'by hand';
  }
  if (kind === 'input') return context.isRead(prop) ? 'edit' : 'none';
  if (role === 'content' || kind === 'echo') return isScript ? 'edit' : 'none';
  if (role === 'report' || (role === 'event' && kind !== 'edit')) return 'none';
  if (facts?.effectOf?.(written[prop]) === 'none') return 'none';
  if (secretOf(component) || isScript) return 'edit';
  // For a prop that no file knows, these are signs of a choice.
  const mayBeChoice = facts || context.isRead(prop) || prop === 'value' || prop === 'checked';
  return mayBeChoice ? 'by hand' : 'if touched';
}

/** Whether the component only reports this prop beside what the person did. */
export function isReported(component: Component, prop: string): boolean {
  const { role, follows } = factsOf(component, prop) ?? {};
  return role === 'report' || role === 'content' || !!follows;
}
