import type { DependencySpec } from '../graph/spec';
import { post } from './http';
import { asReply, conclude, prepare, type Reply } from './reply';
import { type Query, readJson, type Server } from './server';
import { sleep } from './sleep';
import { type Argument, type Call, fromPropKeys, type Updates } from './transport';

const DEFAULT_INTERVAL = 500;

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
  private readonly running = new Set<Job>();

  constructor(private readonly server: Server) {}

  /** The query that ends the jobs which this call replaces or cancels. Any call may do that. */
  endedBy(call: Call): Query {
    if (!this.running.size) return [];
    const query: Query = [];
    const outputs = outputsOf(call);
    const { inputs } = call.callback.spec;
    for (const job of this.running) {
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
    let response = await post(server, call, this.endedBy(call));
    let job: Job | undefined;
    let handles: Query = [];
    try {
      while (response.status !== 204 && !job?.replaced) {
        const reply = asReply<JobReply>(await readJson(response, call.measures));
        if (!job && reply.job) {
          job = this.track(call, reply);
          handles = [
            ['cacheKey', String(reply.cacheKey)],
            ['job', job.handle],
          ];
        }
        await prepare(server, call, reply);
        if (reply.progress) call.side(fromPropKeys(reply.progress));
        if (!job || reply.response !== undefined || reply.error)
          return conclude(server, call, reply);
        await sleep(call.callback.spec.background?.interval ?? DEFAULT_INTERVAL, call.signal);
        if (!job.replaced) response = await post(server, call, handles, withoutValues(call));
      }
      return new Map();
    } finally {
      if (job) this.running.delete(job);
      if (job && !job.replaced) job.resetProgress();
    }
  }

  private track(call: Call, { job: handle, cancel = [], progressDefault }: JobReply): Job {
    const resetProgress = () => progressDefault && call.side(fromPropKeys(progressDefault));
    const job = {
      handle: String(handle),
      outputs: outputsOf(call),
      cancel,
      resetProgress,
      replaced: false,
    };
    this.running.add(job);
    return job;
  }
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
