// What the person can see and what they can get at, going by the layout alone.
import type { Props } from '../layout/component';
import { readStep } from '../layout/draft';
import type { LayoutNode } from '../layout/node';
import { factsOf, isDisabled, secretOf, typeOf } from './lookup';

/** The props by which a callback can disable a component, and those by which it can hide one. */
export const DISABLING = ['disabled', 'readOnly', 'readonly', 'disable_n_clicks', 'loading'];
export const HIDING = [
  'hidden',
  'style',
  'className',
  'class_name',
  'is_open',
  'opened',
  'open',
  'visible',
];

function someAbove(node: LayoutNode, test: (at: LayoutNode) => unknown): boolean {
  for (let at = node.parent; at?.parent; at = at.parent) if (test(at)) return true;
  return false;
}

/** Whether a prop is of a kind that shows. One that no file knows may. */
export function canShow({ component }: LayoutNode, prop: string): boolean {
  const { kind, follows, link } = factsOf(component, prop) ?? {};
  if (link?.waitsForReport) return true;
  return !follows && !/^(count|detail|input|tick|derived)$/.test(kind ?? '');
}

/** Whether the prop makes a difference to what the person sees now, or would on opening a tab. */
export function isShown(node: LayoutNode, prop: string): boolean {
  const { component, props } = node;
  const { isInvisible, isClosed } = typeOf(component);
  if (!canShow(node, prop) || (prop === 'value' && secretOf(component))) return false;
  // That a dialog is closed does show.
  const opens = factsOf(component, prop)?.kind === 'toggle' || prop === 'open';
  if (isInvisible?.(props) || (isClosed?.(props) && !opens)) return false;
  return !someAbove(node, (at) => {
    const facts = typeOf(at.component);
    return facts.isInvisible?.(at.props) || facts.isClosed?.(at.props);
  });
}

export function isInClosedTab(node: LayoutNode): boolean {
  return someAbove(node, (at) => {
    const { is, isInactive } = typeOf(at.component);
    return is === 'tab' && isInactive?.(at);
  });
}

/** Whether the component is disabled or read-only, or lies in something that is. */
export function isLocked(node: LayoutNode, props: Props = node.props): boolean {
  if (isDisabled({ ...node.component, props })) return true;
  return someAbove(node, (at) => {
    const { disablesChildren, isInactive } = typeOf(at.component);
    return at.props.disabled && (disablesChildren || isInactive?.(at));
  });
}

/** Whether a person could click it. */
export function isReachable(node: LayoutNode): boolean {
  const { disable_n_clicks, loading } = node.props;
  const isHidden = ({ props: { hidden, style } }: LayoutNode) =>
    hidden || readStep(style, 'display') === 'none' || readStep(style, 'visibility') === 'hidden';
  if (isLocked(node) || isHidden(node) || disable_n_clicks || loading === true) return false;
  let below = node;
  return !someAbove(node, (at) => {
    const { isClosed, isFolded, isInactive } = typeOf(at.component);
    // The first child of a fold is its heading, and the other props of a tab may be its label.
    const hidesIt =
      (isFolded?.(at.props) && below.index > 0) ||
      (below.slot[1] === 'children' && isInactive?.(at));
    below = at;
    return hidesIt || isHidden(at) || isClosed?.(at.props);
  });
}
