// What the Link panel shows: each control on the page, and each callback that a link can start.
import { type Callback, describeCallback, type Engine, Readers } from '@dash-weft/core';
import type { Choice, Gap, Inspection } from '@dash-weft/view';
import { groupBy } from 'ramda';

export interface Explanation {
  gaps: Gap[];
  /** In the order of the page. `key` is given if the control is tracked. */
  controls: { component: string; prop: string; key?: string; isIn: boolean; reason: string }[];
  callbacks: LinkCallback[];
}

export interface LinkCallback {
  name: string;
  /** The keys and the clicks that start it. */
  triggers: string[];
}

const MAX_TRIGGERS = 5;

/** The reasons that `planLink` gives, in words. */
export const REASONS = {
  in: {
    changed: 'It is not at its default.',
    uncertain: 'The app gave it this value, but a new visitor might get another.',
    'app key': "The app's own key of the same name would give it another value.",
    order: 'A callback depends on when it was changed.',
    steps: 'The link has steps, and one of them might change it.',
    pinned: 'A pinned link holds the defaults too.',
  },
  out: {
    default: 'It is at its default.',
    follows: 'A callback gives it this value from other values in the link.',
    output: 'A callback filled it, and no person could give it this value.',
    'closed tab': 'It is in a closed tab, and open_tab_only is on.',
    leaving: 'It is on a page that is being left.',
    waiting: "The link's value for it cannot go in yet, so the link keeps that one.",
    unwritable: "The reader's page would refuse its value, or leave for another page.",
  },
} as const;

const OMISSIONS: Record<Choice['omitted'][0]['why'] | 'no id' | 'clash' | 'message', string> = {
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
  { tree: { root } }: Engine,
  { plan, choose }: Inspection,
): Explanation['controls'] {
  const byNode = groupBy(({ field }) => `${field.node.serial}`, plan.decisions);
  const controls: Explanation['controls'] = [];
  root.walk((node) => {
    if (node === root) return;
    const { tracked, omitted } = choose(node);
    const component = node.label;
    const out = (prop: string, why: keyof typeof OMISSIONS) =>
      controls.push({ component, prop, isIn: false, reason: OMISSIONS[why] });
    for (const { name, when } of tracked) {
      const decision = byNode[`${node.serial}`]?.find(({ field }) => field.part.name === name);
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

/** Those that a page load does not start. One of them may save something, which the author should know. */
export function callbacksALinkStarts(
  { graph, tree }: Engine,
  { fieldsOf, mayClick }: Inspection,
): LinkCallback[] {
  const readers = Readers.of(graph);
  const started = new Map<Callback, Set<string>>();
  for (const node of tree.ids.byKey.values()) {
    for (const { prop, callback: first } of graph.inputs.find(node)) {
      const field = fieldsOf(node).find(({ part }) => part.prop === prop);
      // A value that only runs callbacks with an initial call starts nothing that a load would not.
      if (field ? !first.spec.prevent_initial_call : !mayClick(node, prop)) continue;
      for (const { callback } of readers.downstream(node, prop)) {
        if (callback !== first && !callback.spec.prevent_initial_call) continue;
        const triggers = started.get(callback) ?? new Set();
        if (triggers.size < MAX_TRIGGERS) triggers.add(field?.key ?? `${node.key}.${prop}`);
        started.set(callback, triggers);
      }
    }
  }
  return [...started].map(([callback, triggers]) => ({
    name: describeCallback(callback),
    triggers: [...triggers],
  }));
}
