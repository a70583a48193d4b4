import {
  type Callback,
  type Chain,
  commonEnds,
  followsFromValues,
  idKey,
  type Outcome,
  type Request,
} from '@dash-weft/core';

/** As in the transport: a smaller value is sent whole in any case. */
const LARGE = 10_000;
/** As in the transport: no more calls than this each get a request of their own. */
const CONNECTIONS = 6;
const MAX_TEXTS = 40;

/** What one feature of `fast` has spared a call, or would. */
export interface Saving {
  feature: 'upload' | 'download' | 'batch' | 'ahead';
  /** Before compression. */
  bytes?: number;
  text: string;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** What the transport says that it has spared. */
export function spared({
  uploadSpared,
  downloadSpared,
  together = 1,
  ahead,
}: Outcome['measures']): Saving[] {
  return [
    ...inBytes(uploadSpared, downloadSpared),
    ...(ahead ? [AHEAD] : together > 1 ? [shared(together)] : []),
  ];
}

const AHEAD: Saving = { feature: 'ahead', text: 'a round trip, by running ahead' };

const shared = (calls: number): Saving => ({
  feature: 'batch',
  text: `one request for ${calls} calls`,
});

function inBytes(up = 0, down = 0): Saving[] {
  const savings: Saving[] = [
    {
      feature: 'upload',
      bytes: up,
      text: `${formatBytes(up)} of upload, which the server already has`,
    },
    {
      feature: 'download',
      bytes: down,
      text: `${formatBytes(down)} of download, which the page already has`,
    },
  ];
  return savings.filter(({ bytes = 0 }) => bytes >= LARGE);
}

/** Estimates what `fast` would spare the plain requests of a page. */
export class Estimate {
  /** The last large value of a prop, and the last large reply of an instance. Oldest first. */
  readonly #texts = new Map<string, string>();
  /** How many calls each write has led to. */
  readonly #siblings = new WeakMap<Chain, number>();

  began({ instance, chain }: Request): void {
    if (isPlain(instance.callback)) this.#siblings.set(chain, (this.#siblings.get(chain) ?? 0) + 1);
  }

  /** It must see each call, and before its result is written. */
  of({ request, payload, updates }: Outcome): Saving[] {
    const { instance, chain } = request;
    if (!payload || !isPlain(instance.callback)) return [];
    let up = 0;
    for (const { id, property, value } of [...payload.inputs, ...(payload.state ?? [])].flat()) {
      const text = JSON.stringify(value) ?? '';
      up += inCommon(this.#swap(`${idKey(id)}.${property}`, text), text);
    }
    let reply = '';
    for (const [id, props] of updates) {
      for (const [prop, value] of Object.entries(props)) {
        const text = JSON.stringify(value) ?? '';
        this.#swap(`${id}.${prop}`, text);
        reply += text;
      }
    }
    const savings = inBytes(up, inCommon(this.#swap(instance.key, reply), reply));
    const siblings = this.#siblings.get(chain) ?? 1;
    const follows =
      chain.instance && isPlain(chain.instance.callback) && request.cause !== 'insert';
    const mayGuess = !instance.callback.spec.prevent_initial_call && followsFromValues(request);
    if (follows && request.triggers.length && mayGuess) savings.push(AHEAD);
    else if (siblings > CONNECTIONS) savings.push(shared(siblings));
    return savings;
  }

  /** Gives the text that was there. */
  #swap(key: string, text: string): string | undefined {
    if (text.length < LARGE) return undefined;
    const before = this.#texts.get(key);
    this.#texts.delete(key);
    this.#texts.set(key, text);
    for (const oldest of this.#texts.keys())
      if (this.#texts.size > MAX_TEXTS) this.#texts.delete(oldest);
    return before;
  }
}

function isPlain({ spec }: Callback): boolean {
  return !(
    spec.clientside_function ||
    spec.background ||
    spec.stream ||
    spec.websocket ||
    spec.outputs
  );
}

function inCommon(before: string | undefined, text: string): number {
  const [start, end] = commonEnds(before ?? '', text);
  return start + end;
}
