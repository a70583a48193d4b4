import type { Engine, Instance, LayoutNode } from '@dash-weft/core';
import type { Fields } from '../fields/fields';
import { roleOf } from '../libraries/table';
import { isLocation } from '../location';
import { type Basis, GONE, join, NOTHING, type Subject } from './basis';
import type { Ledger } from './ledger';

/** How many callbacks that have not run are followed back from one prop. */
const MAX_UPSTREAM = 8;
const VARIES: Basis = { ...NOTHING, varies: true };

export const subjectOf = ({ id, component }: LayoutNode, prop: string): Subject => {
  return { id, type: component.type, prop };
};
export const isStored = ({ component, props }: LayoutNode) =>
  component.type === 'Store' && /^(local|session)$/.test(String(props.storage_type));

/** What a callback comes to rest on by reading a prop. */
export class Reads {
  constructor(
    private readonly engine: Engine,
    private readonly fields: Fields,
    private readonly ledger: Ledger,
  ) {}

  /**
   * What a callback rests on by reading a prop of these nodes, their places included. An ALL may
   * match thousands that nothing has touched, so those are told from the rest cheaply.
   */
  ofAll(nodes: readonly LayoutNode[], prop: string): Basis[] {
    const { fields, ledger } = this;
    const isOutputProp = this.engine.graph.outputProps.has(prop);
    const bases: Basis[] = [];
    let last: LayoutNode | undefined;
    let mayBeInert = false;
    for (const node of nodes) {
      const { component } = node;
      if (node.parent !== last?.parent || node.slot !== last?.slot)
        bases.push(ledger.placeOf(node));
      const before = last?.component;
      if (component.type !== before?.type || component.namespace !== before.namespace) {
        mayBeInert =
          !isOutputProp &&
          component.type !== 'Store' &&
          !isLocation(node) &&
          roleOf(component, prop) !== 'derived';
      }
      last = node;
      const isInert =
        mayBeInert && !node.branches?.[prop] && !fields.of(node).length && !ledger.entriesOf(node);
      if (!isInert) bases.push(this.of(node, prop));
    }
    return bases;
  }

  /** What the value of a prop rests on, the node's place aside. */
  of(node: LayoutNode, prop: string, seen?: Set<Instance['key']>): Basis {
    if (isLocation(node)) return this.#asItIs(node, prop);
    const settings = this.fields
      .of(node)
      .flatMap(({ part, setting }) => (part.prop === prop ? setting : []));
    if (!settings.length && roleOf(node.component, prop) === 'derived')
      return this.#derived(node, prop);
    const isStore = node.component.type === 'Store';
    const isWritten = settings.length > 0 || this.ledger.entriesOf(node)?.has(prop);
    const own = isWritten
      ? this.ledger.basisOf(node, prop, isStore ? subjectOf(node, prop) : undefined)
      : this.#unwritten(node, prop, seen);
    const branch = node.branches?.[prop];
    if (!settings.length && !branch && !isStore) return own;
    const bases = [own, { ...NOTHING, settings }, isStored(node) ? VARIES : NOTHING];
    for (const top of branch ?? []) {
      top.walk((below) => {
        const props = [...(this.ledger.entriesOf(below)?.keys() ?? [])];
        for (const inner of props) bases.push(this.ledger.basisOf(below, inner));
        bases.push({ ...NOTHING, settings: this.fields.of(below).map(({ setting }) => setting) });
        return below.holdsIds;
      });
    }
    return join(bases);
  }

  /** An Output that no call has written rests on the values that would have made one do so. */
  #unwritten(node: LayoutNode, prop: string, seen?: Set<Instance['key']>): Basis {
    const { graph } = this.engine;
    const bases: Basis[] = [];
    for (const output of graph.outputs.find(node)) {
      const instance = output.prop === prop && graph.instanceWriting(output, node);
      if (!instance || seen?.has(instance.key) || (seen?.size ?? 0) > MAX_UPSTREAM) continue;
      seen = (seen ?? new Set()).add(instance.key);
      for (const input of instance.callback.inputs) {
        for (const other of input.prop.startsWith('n_') ? [] : graph.nodes(input, instance)) {
          bases.push({ ...NOTHING, settings: this.of(other, input.prop, seen).settings });
        }
      }
    }
    return join(bases);
  }

  /** It follows from what the node shows, so it is as good as tracked but for the acts in that. */
  #derived(node: LayoutNode, prop: string): Basis {
    const timed = /^(.+)_timestamp$/.exec(prop)?.[1];
    if (timed) return this.of(node, timed === 'modified' ? 'data' : timed);
    const props = [...(this.ledger.entriesOf(node)?.keys() ?? [])];
    const shown = props.filter((other) => /shown|copy/.test(roleOf(node.component, other)));
    const others = join(shown.map((other) => this.ledger.basisOf(node, other)));
    return join([
      { ...others, settings: [] },
      prop === 'n_intervals' ? NOTHING : this.#asItIs(node, prop),
    ]);
  }

  /** Until the component has reported it, the reader's call will find it missing too. */
  #asItIs(node: LayoutNode, prop: string): Basis {
    const { key } = node;
    const value = node.props[prop];
    if (value === undefined || key === undefined) return NOTHING;
    const { byKey } = this.engine.tree.ids;
    const now = () => (byKey.has(key) ? byKey.get(key)?.props[prop] : GONE);
    return {
      ...NOTHING,
      settings: [{ ...subjectOf(node, prop), key: `${key} ${prop}`, value, now }],
    };
  }
}
