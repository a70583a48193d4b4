import type { DictId, IdValue } from '../layout/component';
import type { IdIndex } from '../layout/id-index';
import { isSmaller } from '../layout/ids';
import { LayoutNode } from '../layout/node';
import { type Callback, type Dependency, type Instance, instanceOf, namesWith } from './callback';
import { BUS } from './control';
import { Matcher } from './match';
import { TargetTable } from './target-table';

/** The callbacks, read against the id index. It changes nothing, and needs no browser. */
export class Graph {
  readonly matcher: Matcher;
  readonly inputs = new TargetTable<Dependency>();
  readonly outputs = new TargetTable<Dependency>();
  /** The name of every prop that is an Input somewhere, and that is an Output. */
  readonly inputProps = new Set<string>();
  readonly outputProps = new Set<string>();
  /** Stands for the event bus wherever a node is wanted. */
  readonly bus = LayoutNode.detached(BUS);

  constructor(
    readonly callbacks: readonly Callback[],
    ids: IdIndex,
  ) {
    this.matcher = new Matcher(ids);
    for (const callback of callbacks) {
      for (const output of callback.outputs) {
        this.outputs.add(output);
        this.outputProps.add(output.prop);
      }
      for (const input of callback.inputs) {
        this.inputs.add(input);
        this.inputProps.add(input.prop);
      }
    }
  }

  nodes(dependency: Dependency, instance: Instance): readonly LayoutNode[] {
    return dependency.key === BUS ? [this.bus] : this.matcher.nodes(dependency, instance.binding);
  }

  /** Whether the instance still has something to write. Of a MATCH callback, a MATCH Output. */
  isAnchored(instance: Instance): boolean {
    const { outputs } = instance.callback;
    return (
      !outputs.length || outputs.some((o) => namesInstance(o) && this.nodes(o, instance).length)
    );
  }

  /** Whether any Output of the instance is a node for which `test` holds. */
  hasOutput(instance: Instance, test: (node: LayoutNode) => boolean): boolean {
    return instance.callback.outputs.some((output) => this.nodes(output, instance).some(test));
  }

  /** The instances that have this prop as an Input. */
  readers(node: LayoutNode, prop: string): Instance[] {
    if (!this.inputProps.has(prop)) return [];
    const inputs = this.inputs.find(node).filter((input) => input.prop === prop);
    return inputs.flatMap((input) => this.instancesReading(input, node));
  }

  /** The instance that has `node` as this Output. */
  instanceWriting(output: Dependency, node: LayoutNode): Instance {
    const { callback } = output;
    const id = callback.matchNames.length ? (node.id as DictId) : undefined;
    return instanceOf(callback, callback.matchNames, id);
  }

  /** The instances that have `node` as this Input. */
  instancesReading(input: Dependency, node: LayoutNode): Instance[] {
    const { callback } = input;
    const id = typeof node.id === 'object' ? node.id : undefined;
    if (!callback.matchNames.length) {
      if (!callback.boundByTrigger) return [instanceOf(callback)];
      return [instanceOf(callback, namesWith(input, 'MATCH'), id)];
    }
    // The Outputs say which instances exist. The trigger narrows them on each name that it shares.
    const smaller = namesWith(input, 'ALLSMALLER');
    const shared = smaller.length
      ? Object.fromEntries(Object.entries(id ?? {}).filter(([name]) => !smaller.includes(name)))
      : id;
    const matched = callback.outputs.filter(namesInstance);
    const single = matched.find((output) => !output.many);
    const instances = new Map<string, Instance>();
    for (const output of single ? [single] : matched) {
      for (const target of this.matcher.nodes(output, shared)) {
        const above = (name: string) =>
          isSmaller(id?.[name] as IdValue, (target.id as DictId)[name] as IdValue);
        if (!smaller.every(above)) continue;
        const instance = this.instanceWriting(output, target);
        if (!instances.has(instance.key)) instances.set(instance.key, instance);
      }
    }
    return [...instances.values()];
  }
}

/** A plain Output of a MATCH callback belongs to all its instances, and so names none. */
export function namesInstance(output: Dependency): boolean {
  return !output.callback.matchNames.length || namesWith(output, 'MATCH').length > 0;
}
