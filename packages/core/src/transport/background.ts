import { BUS } from '../graph/control';
import type { DependencySpec } from '../graph/spec';
import { isRecord } from '../layout/component';
import { post } from './http';
import { randomId } from './random-id';
import { asReply, conclude, prepare, type Reply } from './reply';
import { type Query, readJson, type Server } from './server';
import { sleep } from './sleep';
import { type Argument, type Call, fromPropKeys, type Updates } from './transport';

const DEFAULT_INTERVAL = 500;
/** The ids of a job's events begin with this much of the name of its call. */
const TAG_LENGTH = 12;

interface JobReply extends Reply {
  cacheKey?: string;
  job?: string;
  cancel?: DependencySpec[];
  progress?: Record<string, unknown>;
  progressDefault?: Record<string, unknown>;
}

interface Job {
  /** Signed by the server, and opaque to us. */
  handle: string;
  outputs: string;
  cancel: DependencySpec[];
  resetProgress(): void;
  replaced: boolean;
}

/** Background callbacks: it starts a job, then polls until there is a result. */
export class Jobs {
  readonly #running = new Set<Job>();
  readonly #turns = new Map<string, Promise<void>>();

  constructor(private readonly server: Server) {}

  /** The query that ends the jobs which this call replaces or cancels. Any call may do that. */
  endedBy(call: Call): Query {
    if (!this.#running.size) return [];
    const query: Query = [];
    const outputs = outputsOf(call);
    const { inputs } = call.callback.spec;
    for (const job of this.#running) {
      if (job.outputs === outputs && !job.replaced) {
        job.replaced = true;
        query.push(['oldJob', job.handle]);
      }
      if (job.cancel.some((a) => inputs.some((b) => a.id === b.id && a.property === b.property))) {
        query.push(['cancelJob', job.handle]);
        job.resetProgress();
      }
    }
    return query;
  }

  async run(call: Call): Promise<Updates> {
    const { server } = this;
    const outputs = outputsOf(call);
    // A job can be ended only by its handle, so its requests are never broken off.
    const lasting = { ...call, signal: server.options.signal };
    // Dash shares a job's side updates among calls with the same arguments, so events go by this.
    const name = randomId();
    let heard = 0;
    let job: Job | undefined;
    let handles: Query = [];
    /** Gives nothing if the call is not to go on. */
    const exchange = async (): Promise<JobReply | undefined> => {
      if (job?.replaced) return undefined;
      const query = job ? [...handles] : this.endedBy(call);
      if (job && call.signal.aborted) {
        job.replaced = true;
        query.push(['oldJob', job.handle]);
      }
      query.push(['weftCall', name], ['weftHeard', String(heard)]);
      const response = await post(server, lasting, query, job && withoutValues(call));
      if (response.status === 204 || job?.replaced) return undefined;
      const reply = asReply<JobReply>(await readJson(response, call.measures));
      heard += keepOwnEvents(reply, name);
      if (!job && reply.job) {
        job = this.#track(call, reply);
        handles = [
          ['cacheKey', String(reply.cacheKey)],
          ['job', job.handle],
        ];
      }
      // The server has let go of a job whose result it has given.
      if (job && reply.response !== undefined) this.#running.delete(job);
      return reply;
    };
    try {
      for (
        let reply = await this.#inTurn(outputs, exchange);
        reply;
        reply = await this.#inTurn(outputs, exchange)
      ) {
        await prepare(server, call, reply);
        if (reply.progress) call.side(fromPropKeys(reply.progress));
        if (!job || reply.response !== undefined || reply.error)
          return conclude(server, call, reply);
        await sleep(call.callback.spec.background?.interval ?? DEFAULT_INTERVAL, call.signal);
      }
      return new Map();
    } finally {
      if (job) this.#running.delete(job);
      if (job && (!job.replaced || call.signal.aborted)) job.resetProgress();
    }
  }

  /**
   * One request at a time for the same Outputs. A new job then always has the old one's handle to
   * end it by, and the server never ends one job from two requests at once, which it fails at.
   */
  #inTurn<T>(outputs: string, run: () => Promise<T>): Promise<T> {
    const result = (this.#turns.get(outputs) ?? Promise.resolve()).then(run);
    const done = () => {
      if (this.#turns.get(outputs) === turn) this.#turns.delete(outputs);
    };
    const turn = result.then(done, done);
    this.#turns.set(outputs, turn);
    return result;
  }

  #track(call: Call, { job: handle, cancel = [], progressDefault }: JobReply): Job {
    const resetProgress = () => progressDefault && call.side(fromPropKeys(progressDefault));
    const job = {
      handle: String(handle),
      outputs: outputsOf(call),
      cancel,
      resetProgress,
      replaced: false,
    };
    this.#running.add(job);
    return job;
  }
}

/** Gives their number. A server with no plugin sends those of other calls too. */
function keepOwnEvents({ sideUpdate }: Reply, name: string): number {
  if (!isRecord(sideUpdate) || !isRecord(sideUpdate[BUS])) return 0;
  const tag = name.slice(0, TAG_LENGTH);
  const own = Object.entries(sideUpdate[BUS]).filter(([id]) => id.startsWith(tag));
  sideUpdate[BUS] = Object.fromEntries(own);
  return own.length;
}

function outputsOf({ payload }: Call): string {
  return JSON.stringify(payload.outputs ?? payload.output);
}

/** A poll needs the shape of the request and none of its values. */
function withoutValues({ payload }: Call): object {
  const strip = (item: Argument | Argument[]): unknown =>
    Array.isArray(item) ? item.map(strip) : { ...item, value: null };
  return { ...payload, inputs: payload.inputs.map(strip), state: payload.state?.map(strip) };
}
