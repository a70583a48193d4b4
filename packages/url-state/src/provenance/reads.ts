import type { Dependency, Engine, Instance, LayoutNode } from '@dash-weft/core';
import {
  canShow,
  factsOf,
  isCounter,
  isDerived,
  isStored,
  typeOf,
} from '@dash-weft/core/components';
import type { Fields } from '../fields/fields';
import { subjectOf } from './action';
import { type Basis, join, NOTHING, reading } from './basis';
import type { Ledger } from './ledger';

/** How many callbacks that have not run are followed back from one prop. */
const MAX_UPSTREAM = 8;
const VARIES: Basis = { ...NOTHING, varies: true };

/** What a callback comes to depend on by reading a prop. It changes nothing. */
export class Reads {
  constructor(
    private readonly engine: Engine,
    private readonly fields: Fields,
    private readonly ledger: Ledger,
  ) {}

  of(dependencies: readonly Dependency[], instance: Instance): Basis {
    const { graph } = this.engine;
    const bases: Basis[] = [];
    for (const one of dependencies) this.#addAll(bases, graph.nodes(one, instance), one.prop);
    return join(bases);
  }

  /**
   * For a prop of these nodes, and their places on the page. An ALL may match thousands of nodes
   * that nothing has touched, so those are passed over cheaply.
   */
  #addAll(bases: Basis[], nodes: readonly LayoutNode[], prop: string): void {
    const { fields, ledger } = this;
    const isOutputProp = this.engine.graph.outputProps.has(prop);
    let last: LayoutNode | undefined;
    let isPlainProp = false;
    for (const node of nodes) {
      const { component } = node;
      if (node.parent !== last?.parent || node.slot !== last?.slot)
        bases.push(ledger.placeOf(node));
      const before = last?.component;
      if (component.type !== before?.type || component.namespace !== before.namespace)
        isPlainProp = !typeOf(component).is && !isDerived(component, prop);
      last = node;
      const isBare = !node.branches?.[prop] && !fields.of(node).length;
      const isUntouched = isPlainProp && isBare && !ledger.entries.has(node);
      if (!isUntouched) bases.push(this.#of(node, prop));
      else if (isOutputProp) bases.push(this.#unwritten(node, prop));
    }
  }

  /** What the value of a prop depends on, the node's place aside. */
  #of(node: LayoutNode, prop: string, seen?: Set<Instance['key']>): Basis {
    const { fields, ledger } = this;
    const { is } = typeOf(node.component);
    if (is === 'location') return asReported(node, prop);
    if (factsOf(node.component, prop)?.repeatsControls)
      return { ...NOTHING, repeats: ledger.basisOf(node, prop).actions.length > 0 };
    const settings = fields.ofProp(node, prop).map(({ setting }) => setting);
    if (!settings.length && isDerived(node.component, prop)) return this.#derived(node, prop);
    const layers = ledger.entries.get(node)?.get(prop)?.layers;
    // A link gives a tracked prop its value, so only a write to the rest of it counts.
    const own =
      settings.length && !layers?.has('')
        ? NOTHING
        : layers
          ? ledger.basisOf(node, prop, is === 'store' ? subjectOf(node, prop) : undefined)
          : this.#unwritten(node, prop, seen);
    const bases = [own, reading(settings), isStored(node.component) ? VARIES : NOTHING];
    for (const top of node.branches?.[prop] ?? []) {
      top.walk((below) => {
        for (const inner of ledger.entries.get(below)?.keys() ?? [])
          bases.push(ledger.basisOf(below, inner));
        bases.push(reading(fields.of(below).map(({ setting }) => setting)));
        return below.holdsIds;
      });
    }
    return join(bases);
  }

  /** An Output that no callback has written depends on the values that would have made one do so. */
  #unwritten(node: LayoutNode, prop: string, seen?: Set<Instance['key']>): Basis {
    const { graph } = this.engine;
    const bases: Basis[] = [];
    for (const output of graph.outputs.find(node)) {
      const instance = output.prop === prop && graph.instanceWriting(output, node);
      if (!instance || seen?.has(instance.key) || (seen?.size ?? 0) > MAX_UPSTREAM) continue;
      seen = (seen ?? new Set()).add(instance.key);
      for (const input of instance.callback.inputs) {
        for (const other of isCounter(input.prop) ? [] : graph.nodes(input, instance))
          bases.push(reading(this.#of(other, input.prop, seen).settings));
      }
    }
    return join(bases);
  }

  /** The reader's component will report the same, if it shows the same. */
  #derived(node: LayoutNode, prop: string): Basis {
    const { follows, kind } = factsOf(node.component, prop) ?? {};
    if (follows) return this.#of(node, follows);
    const props = [...(this.ledger.entries.get(node)?.keys() ?? [])];
    const shown = props.filter((other) => canShow(node, other));
    const others = join(shown.map((other) => this.ledger.basisOf(node, other)));
    return join([{ ...others, settings: [] }, kind === 'tick' ? NOTHING : asReported(node, prop)]);
  }
}

/** Until the component has reported it, the reader's callback will find it missing too. */
function asReported(node: LayoutNode, prop: string): Basis {
  const { key: reporter, props } = node;
  if (props[prop] === undefined || reporter === undefined) return NOTHING;
  const setting = {
    ...subjectOf(node, prop),
    key: `${reporter} ${prop}`,
    value: props[prop],
    reporter,
  };
  return reading([setting]);
}
