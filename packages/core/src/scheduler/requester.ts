import { equals } from 'ramda';
import { type Callback, describeCallback } from '../graph/callback';
import { MAX_ROUNDS } from '../graph/control';
import { type Firing, onChange, onInsert, onLoad, onRemove } from '../graph/firing';
import type { Graph } from '../graph/graph';
import type { AppliedWrite } from '../layout/change';
import { parseId } from '../layout/ids';
import { LayoutNode, type Source } from '../layout/node';
import type { Problem } from '../store/problems';
import type { Update } from '../store/writer';
import { beginChain, type CauseKind, type Chain, runsIn } from './chain';
import { InitialCalls } from './initial-calls';
import type { Note, Request } from './request';

export interface RequesterHost {
  readonly graph: Graph;
  request(request: Request): void;
  note(request: Request, note: Note): void;
  report(problem: Problem): void;
}

/** Turns what happened into requests: it asks the graph, names the cause, and stops cycles. */
export class Requester {
  /** The initial calls of the load or insertion in hand, if a link's values have come before them. */
  #coming: InitialCalls | undefined;

  constructor(private readonly host: RequesterHost) {}

  /**
   * For requests that take the place of initial calls which are about to be made. What they leave
   * alone prunes the others, as it did for the sender of the link, but they have a trigger and run.
   */
  beside(): InitialCalls {
    const coming = new InitialCalls();
    this.#coming = coming;
    return Object.assign(new InitialCalls(), {
      record: coming.record.bind(coming),
      prunes: () => false,
    });
  }

  loaded(nodes: readonly LayoutNode[], chain: Chain): void {
    const [wave, unanchored] = onLoad(this.host.graph, nodes);
    this.fire(wave, 'load', chain, this.#initialCalls());
    this.fire(unanchored, 'load', chain);
  }

  wrote(write: AppliedWrite<Chain>, source: Source, cause: CauseKind): void {
    const { graph } = this.host;
    const chain = write.by ?? beginChain(source);
    const firings = onChange(graph, write);
    // A loop that is meant ends when the values stop changing.
    const goesOn = ({ instance: { callback }, triggers: [trigger] }: Firing) =>
      !callback.spec.weft?.allow_cycle ||
      !runsIn(chain, callback) ||
      !equals(write.previous[trigger?.prop ?? ''], write.props[trigger?.prop ?? '']);
    if (firings.length) this.fire(firings.filter(goesOn), cause, chain);
    for (const delivery of write.deliveries) {
      const initialCalls = this.#initialCalls();
      if (source !== 'callback') return;
      this.fire(onInsert(graph, delivery), 'insert', chain, initialCalls);
      this.fire(onRemove(graph, delivery), 'remove', chain, new InitialCalls());
    }
  }

  /** An Output that left while its callback ran still triggers, as on Dash. */
  missed({ target, props, by }: Update): void {
    const node = LayoutNode.detached(parseId(String(target)));
    this.fire(onChange(this.host.graph, { node, props }), 'callback', by);
  }

  emitted(name: string, data: unknown, chain: Chain): void {
    const { graph } = this.host;
    const { deaf = [] } = chain.origin;
    for (const firing of onChange(graph, { node: graph.bus, props: { [name]: data } })) {
      const { callback } = firing.instance;
      if (name === 'error' && deaf.includes(callback)) continue;
      const origin =
        name === 'error' ? { ...chain.origin, deaf: [...deaf, callback] } : chain.origin;
      const request = { ...firing, chain: { ...chain, origin }, initialCalls: undefined };
      this.host.request({ ...request, cause: 'event', event: { name, data } });
    }
  }

  fire(
    firings: readonly Firing[],
    cause: CauseKind,
    chain: Chain,
    initialCalls?: InitialCalls,
  ): void {
    const { host } = this;
    for (const firing of firings) {
      const request = { ...firing, cause, chain, initialCalls };
      const { callback } = firing.instance;
      const runs = runsIn(chain, callback);
      if (firing.starved) host.note(request, { what: 'no input' });
      else if (runs < (callback.spec.weft?.allow_cycle ? MAX_ROUNDS : 1)) host.request(request);
      else if (runs > 1) host.report(endlessLoop(chain, callback));
      else host.request({ ...request, circular: true });
    }
  }

  #initialCalls(): InitialCalls {
    const calls = this.#coming ?? new InitialCalls();
    this.#coming = undefined;
    return calls;
  }
}

function endlessLoop(chain: Chain, callback: Callback): Problem {
  const names = [describeCallback(callback)];
  for (let link: Chain | undefined = chain; link?.instance; link = link.before) {
    names.unshift(describeCallback(link.instance.callback));
    if (link.instance.callback === callback) break;
  }
  return {
    side: 'backEnd',
    message: `A loop of callbacks was stopped after ${MAX_ROUNDS} rounds: ${names.join(' → ')}`,
    summary:
      'Its values kept changing. Round them, or return no_update when they are close enough.',
  };
}
