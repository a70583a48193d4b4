import type { Engine } from '../engine';
import { type Callback, instanceOf } from '../graph/callback';
import { BUS } from '../graph/control';
import type { Path, Props } from '../layout/component';
import { readStep } from '../layout/draft';
import { idKey, parseId } from '../layout/ids';
import { beginChain } from '../scheduler/chain';
import { failure } from './failure';
import { Frames } from './frames';
import { randomId } from './random-id';
import { conclude, prepare, type Reply } from './reply';
import type { Server } from './server';
import { signed } from './signature';
import { type Closing, Socket } from './socket';
import type { Call, Updates } from './transport';

interface Answer {
  status: 'ok' | 'error' | 'prevent_update';
  message?: string;
  data?: Reply;
  stream?: boolean;
  done?: boolean;
}

interface Pending {
  callback: Callback;
  answer(answer: Answer): void;
  lose(closing: Closing): void;
}

type SetProps = { componentId: string; props: Props };
type Message = { requestId: string } & (
  | { type: 'callback_response'; payload: Answer }
  | { type: 'set_props' | 'set_props_batch'; payload: SetProps | SetProps[] }
  | {
      type: 'get_props_request';
      payload: { componentId: string; properties: string[]; path?: Path };
    }
);

/** Callbacks over a WebSocket, one for each app on a page. The server may read and write props. */
export class WebSocketCalls {
  readonly #socket: Socket;
  readonly #rendererId = randomId();
  readonly #calls = new Map<string, Pending>();
  #count = 0;
  #dropped = false;

  constructor(
    private readonly server: Server,
    private readonly engine: Engine,
  ) {
    const { config, base, signal } = server.options;
    const settings = config.websocket;
    this.#socket = new Socket({
      url: new URL(settings?.url ?? '', base).href.replace(/^http/, 'ws'),
      heartbeat: settings?.heartbeat_interval ?? 30_000,
      inactivity: settings?.inactivity_timeout ?? 300_000,
      signal,
      isBusy: () => this.#pending().some(({ spec }) => !spec.persistent),
      opened: () => this.#restartLoops(),
      received: (message) => this.#receive(message as Message),
      closed: (closing) => {
        this.#dropped = true;
        for (const call of this.#calls.values()) call.lose(closing);
      },
    });
    if (settings?.enabled) this.#socket.open();
    // The event bubbles from the document when the person comes back to the tab.
    globalThis.addEventListener?.('visibilitychange', () => this.#dropped && this.#socket.open(), {
      signal,
    });
  }

  async run(call: Call): Promise<Updates> {
    const { server } = this;
    const rendererId = this.#rendererId;
    const requestId = `${rendererId}-${++this.#count}`;
    const frames = new Frames(server, call);
    const last = await new Promise<Answer>((resolve, reject) => {
      this.#calls.set(requestId, {
        callback: call.callback,
        answer(answer) {
          if (answer.stream && !answer.done && answer.status === 'ok')
            frames.push(answer.data ?? {});
          else resolve(answer);
        },
        lose({ how, reason }) {
          // A loop that runs for as long as the page is open starts again with the connection.
          const isExpected = how === 'idle' || (how === 'dropped' && call.callback.spec.persistent);
          const lost = failure('unreachable', `Callback failed: the WebSocket closed (${reason}).`);
          if (isExpected) resolve({ status: 'prevent_update' });
          else reject(Object.assign(lost, { refused: how === 'refused' }));
        },
      });
      const payload = signed(this.server, call.callback, call.payload);
      this.#socket.send({ type: 'callback_request', rendererId, requestId, payload });
    }).finally(() => this.#calls.delete(requestId));
    if (last.status === 'error') throw new Error(last.message ?? 'The callback failed.');
    if (last.status === 'prevent_update') return new Map();
    if (last.stream) {
      frames.push({ done: true });
      return frames.result;
    }
    const reply = last.data ?? {};
    await prepare(server, call, reply);
    return conclude(server, call, reply);
  }

  #pending(): Callback[] {
    return [...this.#calls.values()].map(({ callback }) => callback);
  }

  #receive(message: Message): void {
    const { engine } = this;
    const rendererId = this.#rendererId;
    const { requestId } = message;
    if (message.type === 'callback_response') this.#calls.get(requestId)?.answer(message.payload);
    else if (message.type === 'get_props_request') {
      const { componentId, properties, path = [] } = message.payload;
      const node = engine.tree.ids.byKey.get(idKey(parseId(componentId)));
      const read = (prop: string) => [
        prop,
        [prop, ...path].reduce<unknown>(stepInto, node?.props) ?? null,
      ];
      const payload = Object.fromEntries(node ? properties.map(read) : []);
      this.#socket.send({ type: 'get_props_response', rendererId, requestId, payload });
    } else if (message.type === 'set_props' || message.type === 'set_props_batch') {
      const by = beginChain('websocket');
      const updates = [message.payload].flat().map(({ componentId, props }) => {
        const missing = () => console.warn(`set_props: no component has the id ${componentId}.`);
        return {
          target: componentId,
          props,
          by,
          missing: componentId === BUS ? undefined : missing,
        };
      });
      engine.write(updates, 'websocket');
    }
  }

  /** Callbacks with neither Inputs nor Outputs ended with the last connection. */
  #restartLoops(): void {
    if (!this.#dropped) return;
    this.#dropped = false;
    // Retry may have started one again already.
    const pending = this.#pending();
    const loops = this.engine.graph.callbacks.filter(
      (c) => !c.inputs.length && !c.outputs.length && !pending.includes(c),
    );
    const firings = loops.map((loop) => ({
      instance: instanceOf(loop),
      triggers: [],
      initial: true,
    }));
    this.engine.requester.fire(firings, 'load', beginChain('websocket'));
  }
}

/** Lists take numbers, which count from the end if negative, and dicts take text. */
function stepInto(value: unknown, step: string | number): unknown {
  if (Array.isArray(value)) return typeof step === 'number' ? value.at(step) : undefined;
  return typeof step === 'string' ? readStep(value, step) : undefined;
}
