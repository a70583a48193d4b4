import type { Instance } from '../../graph/callback';
import type { Graph } from '../../graph/graph';
import { runsIn } from '../../scheduler/chain';
import { buildPayload } from '../../scheduler/payload';
import type { Request } from '../../scheduler/request';
import type { Call, Payload } from '../transport';

/** With more instances than this to come, the plan would cost more than it saves. */
const MAX_REACHED = 1000;

/** A call that is expected to follow, with today's values. The server puts the new ones in. */
export interface Step {
  instance: Instance;
  payload: Payload;
  /** The instances that write its Inputs, by key. Each is a root or an earlier step. */
  after: string[];
  /** It will run even if they write none of its Inputs. */
  due: boolean;
  /** It waits as an initial call, whose triggers give way to a write. */
  yields: boolean;
}

export interface Plan {
  steps: Step[];
  /** The keys of all that the roots may lead to. There are none if those are too many to count. */
  downstream: Set<string> | undefined;
}

interface Reached {
  instance: Instance;
  writers: Set<Reached>;
  readers: Set<Reached>;
  /** A duplicate Output feeds it. The page does not wait for those. */
  isUnordered: boolean;
  pending: Request[];
}

type Root = Pick<Call, 'instance' | 'chain'>;

/**
 * The calls that will follow `roots`, and whose every value is known now or comes from the roots'
 * own chains. It changes nothing.
 */
export function planAhead(
  graph: Graph,
  roots: readonly Root[],
  pending: Iterable<Request>,
  mayGuess: (instance: Instance) => boolean,
): Plan {
  const walk = new Walk(graph);
  for (const { instance } of roots) walk.add(instance);
  if (!walk.finish()) return { steps: [], downstream: undefined };
  const fed = [...walk.reached.values()].filter(({ writers }) => writers.size);
  const downstream = new Set(fed.map(({ instance }) => instance.key));
  if (!fed.some(({ instance }) => mayGuess(instance))) return { steps: [], downstream };
  // Whatever else is pending may write an Input too.
  for (const request of pending) walk.add(request.instance).pending.push(request);
  if (!walk.finish()) return { steps: [], downstream };

  const chains = new Map(roots.map(({ instance, chain }) => [walk.add(instance), chain]));
  // A root that is fed will run again, with other values.
  const sure = [...chains.keys()].filter(({ writers }) => !writers.size);
  const ancestors = new Map(sure.map((root) => [root, new Set<Reached>()]));
  const steps: Step[] = [];
  // A map visits what is added to it meanwhile, so each step comes after all its writers.
  for (const known of ancestors.keys()) {
    for (const next of known.readers) {
      const { instance, pending } = next;
      const writers = [...next.writers];
      if (ancestors.has(next) || chains.has(next) || !mayGuess(instance)) continue;
      if (!writers.every((writer) => ancestors.has(writer))) continue;
      if (next.isUnordered && (writers.length > 1 || pending.length)) continue;
      const before = new Set(writers.flatMap((w) => [w, ...(ancestors.get(w) ?? [])]));
      const isCircular = (earlier: Reached) => {
        const chain = chains.get(earlier);
        const { callback } = instance;
        return earlier.instance.callback === callback || (chain && runsIn(chain, callback));
      };
      if ([...before].some(isCircular) || walk.racesForState(next, before)) continue;
      const step = toStep(graph, next);
      if (!step) continue;
      steps.push(step);
      ancestors.set(next, before);
    }
  }
  return { steps, downstream };
}

function toStep(graph: Graph, { instance, writers, pending }: Reached): Step | undefined {
  const triggers = pending.flatMap((request) => request.triggers);
  let payload: Payload | undefined;
  try {
    payload = buildPayload(graph, { instance, triggers } as Request);
  } catch {
    // The real call will report what it lacks.
  }
  const isAlwaysFed = instance.callback.inputs.every((input) =>
    graph
      .nodes(input, instance)
      .every((node) => graph.outputs.find(node).some(({ prop }) => prop === input.prop)),
  );
  return (
    payload && {
      instance,
      payload,
      after: [...writers].map((writer) => writer.instance.key),
      // An initial call is pruned if nothing wrote the Inputs that it waited for.
      due: pending.some(({ initialCalls }) => !initialCalls || !isAlwaysFed),
      yields: pending.some(({ initial }) => initial),
    }
  );
}

/** Follows Outputs to the instances that read them. */
class Walk {
  readonly reached = new Map<string, Reached>();
  /** By `serial.prop`. */
  readonly #writers = new Map<string, Reached[]>();
  readonly #unvisited: Reached[] = [];

  constructor(private readonly graph: Graph) {}

  add(instance: Instance): Reached {
    let found = this.reached.get(instance.key);
    if (!found) {
      found = { instance, writers: new Set(), readers: new Set(), isUnordered: false, pending: [] };
      this.reached.set(instance.key, found);
      this.#unvisited.push(found);
    }
    return found;
  }

  /** Gives false if it has given up. */
  finish(): boolean {
    const limit = this.reached.size + MAX_REACHED;
    for (let next = this.#unvisited.pop(); next; next = this.#unvisited.pop()) {
      this.#visit(next);
      if (this.reached.size > limit) return false;
    }
    return true;
  }

  /** Whether a State of `step` has a writer that is neither sure to be before it nor after it. */
  racesForState(step: Reached, before: Set<Reached>): boolean {
    const { instance } = step;
    const rivals = instance.callback.state
      .flatMap((state) => this.graph.nodes(state, instance).map((n) => `${n.serial}.${state.prop}`))
      .flatMap((key) => this.#writers.get(key) ?? [])
      .filter((writer) => !before.has(writer));
    const later = new Set(rivals.length ? [step] : []);
    for (const { readers } of later) for (const reader of readers) later.add(reader);
    return rivals.some((rival) => !later.has(rival));
  }

  #visit(writer: Reached): void {
    const { graph } = this;
    for (const output of writer.instance.callback.outputs) {
      for (const node of graph.nodes(output, writer.instance)) {
        const key = `${node.serial}.${output.prop}`;
        const others = this.#writers.get(key);
        if (others) others.push(writer);
        else this.#writers.set(key, [writer]);
        for (const instance of graph.readers(node, output.prop)) {
          if (instance.key === writer.instance.key) continue;
          const reader = this.add(instance);
          reader.writers.add(writer);
          reader.isUnordered ||= output.orderedProp !== output.prop;
          writer.readers.add(reader);
        }
      }
    }
  }
}
