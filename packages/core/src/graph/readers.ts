import type { Context } from '../components/facts';
import { isCounter, secretOf, typeOf } from '../components/lookup';
import type { LayoutNode } from '../layout/node';
import type { Callback, Dependency, Instance } from './callback';
import { SUBMIT } from './control';
import type { Graph } from './graph';
import { TargetTable } from './target-table';

const isClick = ({ prop }: Dependency) => prop === SUBMIT || isCounter(prop);
const targetOf = ({ key, id, prop }: Dependency) => `${prop} ${key ?? JSON.stringify(id)}`;

/** Whether the call waits for a button, as a form does, and none has been clicked. */
export function waitsForClick(graph: Graph, instance: Instance): boolean {
  const clicks = instance.callback.inputs.filter(isClick);
  const isClicked = (input: Dependency) =>
    graph.nodes(input, instance).some(({ props }) => props[input.prop]);
  return clicks.length > 0 && !clicks.some(isClicked);
}

/** The instance of a callback that reads this node. */
function instanceReading(callback: Callback, { id }: LayoutNode): Instance {
  return { callback, binding: typeof id === 'object' ? id : undefined, key: '' };
}

const known = new WeakMap<Graph, Readers>();

/** Which callbacks read a prop. The graph itself knows that only of Inputs. */
export class Readers {
  readonly #state = new TargetTable<Dependency>();
  /** The callbacks that a value can trigger, and that share an Output with another such. */
  readonly rivals = new Set<Callback>();

  static of(graph: Graph): Readers {
    if (!known.has(graph)) known.set(graph, new Readers(graph));
    return known.get(graph) as Readers;
  }

  private constructor(private readonly graph: Graph) {
    const writers = new Map<string, Callback>();
    for (const callback of graph.callbacks) {
      for (const state of callback.state) this.#state.add(state);
      for (const target of callback.inputs.every(isClick) ? [] : callback.outputs.map(targetOf)) {
        const other = writers.get(target);
        if (other) this.rivals.add(other).add(callback);
        writers.set(target, callback);
      }
    }
  }

  /** The Inputs and States that are this prop, or the time at which it was set. */
  reading(node: LayoutNode, prop: string): Dependency[] {
    if (node.key === undefined) return [];
    return [...this.graph.inputs.find(node), ...this.#state.find(node)].filter(
      (dependency) => dependency.prop === prop || dependency.prop === `${prop}_timestamp`,
    );
  }

  /** The calls that a change of this prop triggers, at once or by way of others. Each callback comes once. */
  downstream(node: LayoutNode, prop: string, found = new Map<Callback, Instance>()): Instance[] {
    for (const { role, callback } of this.reading(node, prop)) {
      if (role !== 'Input' || found.has(callback)) continue;
      const instance = instanceReading(callback, node);
      found.set(callback, instance);
      for (const output of callback.outputs)
        for (const next of this.graph.nodes(output, instance))
          this.downstream(next, output.prop, found);
    }
    return [...found.values()];
  }

  /** Each prop that is read by a callback which reads this one. With `role`, as that. */
  readBeside(
    node: LayoutNode,
    prop: string,
    role?: Dependency['role'],
  ): { node: LayoutNode; prop: string }[] {
    const callbacks = this.reading(node, prop).flatMap((one) =>
      role && one.role !== role ? [] : one.callback,
    );
    return callbacks.flatMap((callback) =>
      [...callback.inputs, ...callback.state].flatMap((read) =>
        this.graph
          .nodes(read, instanceReading(callback, node))
          .map((other) => ({ node: other, prop: read.prop })),
      ),
    );
  }

  /** Whether an event on this prop would send a password, save a file or answer a question. */
  hasSideEffect(node: LayoutNode, prop: string): boolean {
    const acts = ({ component }: LayoutNode) => typeOf(component).hasSideEffect;
    for (let at = node; at.parent; at = at.parent)
      if (acts(at) || secretOf(at.component)) return true;
    const writesOne = ({ role, callback }: Dependency) =>
      role === 'Input' &&
      this.graph.hasOutput(instanceReading(callback, node), (one) => !!acts(one));
    return (
      this.reading(node, prop).some(writesOne) ||
      this.readBeside(node, prop, 'Input').some(
        (read) => secretOf(read.node.component) === 'password',
      )
    );
  }

  /** Whether it can matter that this prop changed before another, or after. */
  isOrdered(node: LayoutNode, prop: string): boolean {
    return this.reading(node, prop).some(({ role, many, callback }) => {
      return role === 'Input' && (many || callback.inputs.length > 1 || this.rivals.has(callback));
    });
  }
}

/** What lies around a node. It follows `engine.graph`, which a hot reload replaces. */
export function contextOf(engine: { graph: Graph }, node: LayoutNode): Context {
  const isInside = (at: LayoutNode | undefined, type: string): boolean =>
    !!at && (at.component.type === type || isInside(at.parent, type));
  return {
    isRead: (prop) => Readers.of(engine.graph).reading(node, prop).length > 0,
    isWritten: (prop) => engine.graph.outputs.find(node).some((output) => output.prop === prop),
    isInside: (type) => isInside(node.parent, type),
  };
}

/** The State by which a callback reads one of its own Outputs. */
export function ownOutputOf({ state, outputs }: Callback): Dependency | undefined {
  return state.find((one) =>
    outputs.some(({ key, prop }) => key && key === one.key && prop === one.prop),
  );
}
