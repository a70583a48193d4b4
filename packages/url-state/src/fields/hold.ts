import type { Chain, Graph, Props, Source, Write } from '@dash-weft/core';
import { equals } from 'ramda';
import type { Field, Premise } from './field';
import type { Gestures } from './gestures';

export interface WriteContext {
  source: Source;
  graph: Graph;
  gestures: Gestures;
}

/**
 * Judges one write against one field, and gives the props to write instead. A write that belongs to
 * the page's start-up says what the default is, and does not displace a value from the link.
 */
export function judge(field: Field, write: Write<Chain>, context: WriteContext): Props {
  const { source } = context;
  const { prop } = field.part;
  const { props } = write;
  const merged = { ...field.node.props, ...props };
  const value = field.valueIn(merged);
  const writesValue = prop in props;
  const writesLimits = field.limits.some((limit) => limit in props);
  if (source === 'restore' || (!writesValue && !(writesLimits && field.linked))) return props;

  if (source === 'host') return props;
  if (source === 'persistence') {
    field.changedBy = 'persistence';
    return props;
  }
  if (!isStartUp(field, write, context)) {
    field.linked = undefined;
    field.settled = true;
    if (writesValue) field.changedBy = 'use';
    return props;
  }

  const premises = source === 'user' ? ownPremises(field) : callPremises(write.by, context.graph);
  const isGiven = field.linked || field.changedBy !== 'nothing';
  // What was worked out from a restored value says nothing about a page without it.
  const isEcho =
    source === 'user' || equals(value, field.last) || premises.some((p) => isOf(field, p));
  if (writesValue && !(isGiven && isEcho)) {
    field.initial = value;
    field.premises = premises.filter((premise) => !isOf(field, premise));
  }
  const { linked } = field;
  if (!linked) return props;

  if (writesLimits) {
    const reading = field.read(linked.texts, merged);
    const isEmpty = [merged[field.limits[0] ?? '']].flat().length === 0;
    if (!isEmpty) linked.value = reading.fault ? field.initial : reading.value;
  }
  if (source === 'user' && field.part.name === prop) {
    const { [prop]: _, ...others } = props;
    return others;
  }
  return equals(value, linked.value)
    ? props
    : { ...props, [prop]: field.propWith(linked.value, merged) };
}

function isStartUp(field: Field, { by, props }: Write<Chain>, { source, gestures }: WriteContext) {
  const acted = gestures.hasActedSince(field.since);
  const isWaiting = field.linked !== undefined && field.lacksOptions;
  if (source === 'user') {
    // No one can clear a choice that a control has no options to show.
    const clears = [props[field.part.prop] ?? []].flat().length === 0;
    return (!acted && field.changedBy !== 'use') || (isWaiting && clears);
  }
  const origin = by?.origin;
  if (!origin || source === 'script' || source === 'websocket') return false;
  if (origin.time > field.since && origin.source !== 'restore') {
    if (origin.props.includes('n_intervals')) return isWaiting;
    if (origin.source !== 'user' || acted) return false;
  }
  return !field.settled || isWaiting;
}

function isOf(field: Field, { node, prop }: Premise): boolean {
  return node === field.node && prop === field.part.prop;
}

function ownPremises({ node, limits }: Field): Premise[] {
  return limits
    .filter((p) => p !== 'children')
    .map((prop) => ({ node, prop, value: node.props[prop] }));
}

/** A fresh page has pressed no button, so counters are not premises. */
function callPremises(chain: Chain | undefined, graph: Graph): Premise[] {
  const instance = chain?.instance;
  if (!instance) return [];
  const { inputs, state } = instance.callback;
  return [...inputs, ...state]
    .filter(({ prop }) => !prop.startsWith('n_'))
    .flatMap((dependency) => {
      const { prop } = dependency;
      return graph
        .nodes(dependency, instance)
        .map((node) => ({ node, prop, value: node.props[prop] }));
    });
}
