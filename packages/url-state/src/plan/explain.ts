// What the dev tools show of a link: each control on the page, and each callback that a link can start.
import { type Callback, describeCallback, type Graph, type LayoutNode } from '@dash-weft/core';
import type { Field } from '../fields/field';
import type { Choice, Omission } from '../fields/selection';
import type { Gap } from './gaps';
import { REASONS } from './keys';
import type { LinkPlan } from './plan-link';

export interface Explanation {
  gaps: Gap[];
  /** In the order of the page. `key` is given if the control is tracked. */
  controls: { component: string; prop: string; key?: string; isIn: boolean; reason: string }[];
  /** The callbacks that opening a link can start, and that loading the page does not. */
  callbacks: LinkCallback[];
}

export interface LinkCallback {
  name: string;
  /** The keys and the clicks that start it. */
  triggers: string[];
}

const OMISSIONS: Record<Omission | 'no id' | 'clash' | 'message', string> = {
  unlisted: 'Neither url_state nor track() names it.',
  unread: 'No callback reads it.',
  excluded: 'exclude names it.',
  event: 'replay names it, so it is an event.',
  secret: 'Passwords, hidden inputs and uploads are never tracked.',
  'not data': 'It is not plain data.',
  'no id': 'The component has no id.',
  clash: 'Another control has the same key.',
  message: 'It is a message, and no part of the view.',
};

export function explainControls(
  root: LayoutNode,
  { decisions }: LinkPlan,
  choose: (node: LayoutNode) => Choice,
): Explanation['controls'] {
  const byNode = new Map<LayoutNode, LinkPlan['decisions']>();
  for (const one of decisions)
    byNode.set(one.field.node, [...(byNode.get(one.field.node) ?? []), one]);
  const controls: Explanation['controls'] = [];
  root.walk((node) => {
    if (node === root) return;
    const { tracked, omitted } = choose(node);
    const component = node.label;
    const out = (prop: string, why: keyof typeof OMISSIONS) =>
      controls.push({ component, prop, isIn: false, reason: OMISSIONS[why] });
    for (const { name, when } of tracked) {
      const decision = byNode.get(node)?.find(({ field }) => field.part.name === name);
      if (!decision) out(name, when === 'older' ? 'message' : node.id ? 'clash' : 'no id');
      else {
        const { isIn, field } = decision;
        const text = decision.isIn ? REASONS.in[decision.reason] : REASONS.out[decision.reason];
        const reason =
          !decision.isIn && decision.fault ? `${text.slice(0, -1)}: ${decision.fault}.` : text;
        controls.push({ component, prop: name, key: field.key, isIn, reason });
      }
    }
    for (const { name, why } of omitted) out(name, why);
  });
  return controls;
}

/** One of these may save something, which the author of the app should know. */
export function callbacksALinkStarts(
  graph: Graph,
  nodes: Iterable<LayoutNode>,
  fieldsOf: (node: LayoutNode) => readonly Field[],
  mayClick: (node: LayoutNode, prop: string) => boolean,
): LinkCallback[] {
  const started = new Map<Callback, Set<string>>();
  const start = (callback: Callback, trigger: string) => {
    const triggers = started.get(callback) ?? new Set();
    if (triggers.has(trigger) || triggers.size >= 5) return;
    started.set(callback, triggers.add(trigger));
    // What it writes starts others.
    for (const { id, prop } of callback.outputs) {
      const isSame = (input: { id: unknown; prop: string }) =>
        input.prop === prop && JSON.stringify(input.id) === JSON.stringify(id);
      for (const next of graph.callbacks) if (next.inputs.some(isSame)) start(next, trigger);
    }
  };
  const clicked = new Set<Callback>();
  for (const node of nodes) {
    for (const { prop, callback } of graph.inputs.find(node)) {
      const field = fieldsOf(node).find(({ part }) => part.prop === prop);
      if (field && callback.spec.prevent_initial_call) start(callback, field.key);
      if (field || !mayClick(node, prop)) continue;
      clicked.add(callback);
      start(callback, `${node.key}.${prop}`);
    }
  }
  return [...started]
    .filter(([callback]) => callback.spec.prevent_initial_call || clicked.has(callback))
    .map(([callback, triggers]) => ({ name: describeCallback(callback), triggers: [...triggers] }));
}
