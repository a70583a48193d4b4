import { type Callback, type Instance, idKey, type Payload, preview } from '@dash-weft/core';
import { UNKNOWN } from '@dash-weft/core/components';
import {
  argumentsIn,
  type Digests,
  keyOfCall,
  mergeUses,
  project,
  type Reads,
  type Use,
} from '../results/key';
import type { Reply } from '../results/reply';
import type { CallbackFindings, Outcome, Plan } from './plan';

/** The replies that are kept at hand, in characters. Others are asked for again. */
const KEPT_TEXT = 200e6;

/** A call for Python to make. */
export interface Order {
  callback: number;
  payload: Payload;
  /** The positions of the arguments that are points or cells. Python notes which keys are read. */
  picks: number[];
  wantsText: boolean;
  isFirstView: boolean;
}

/** The command, which runs the callbacks. */
export interface Runner {
  run(order: Order): Promise<Outcome>;
  textOf(result: string): Promise<string>;
}

/** What the calls of one callback have shown so far. */
export class CallRecord {
  count = 0;
  /** Some call has left an Output as it was, or has patched it. */
  skips = false;
  /** A call was wanted after the limit was reached. */
  isCut = false;
  readonly reads = new Map<string, Reads>();
  readonly outcomes = new Map<string, Outcome>();
  readonly underWay = new Map<string, Promise<unknown>>();
  readonly firstView: string[] = [];
  readonly failures: CallbackFindings['failures'] = [];
}

export interface CallsHost {
  picksOf(callback: Callback): number[];
  wantsText(callback: Callback): boolean;
  learn(instance: Instance, reply: Reply): void;
}

/** Makes each call once, and no more calls of a callback than the limit. */
export class Calls {
  readonly digests: Digests = new WeakMap();
  /** The calls of the first view are made whatever the limit is. */
  isFirstView = true;
  readonly #records = new Map<Callback, CallRecord>();
  readonly #texts = new Map<string, string>();
  readonly #learned = new Set<string>();
  #keptText = 0;

  constructor(
    private readonly runner: Runner,
    private readonly plan: Pick<Plan, 'limit' | 'uses'>,
    private readonly host: CallsHost,
  ) {}

  recordOf(callback: Callback): CallRecord {
    const record = this.#records.get(callback) ?? new CallRecord();
    this.#records.set(callback, record);
    return record;
  }

  /** How much of an argument the callback is known to use. It grows as calls are made. */
  usageOf(callback: Callback, position: number): Use {
    if (callback.spec.clientside_function) return 'all';
    const bound = this.plan.uses[callback.index]?.[position] ?? 'all';
    const isPick = bound !== 'none' && this.host.picksOf(callback).includes(position);
    const seen = [...this.recordOf(callback).reads.values()].map(
      ({ uses }) => uses[position] ?? 'all',
    );
    return seen.reduce(mergeUses, isPick ? {} : bound);
  }

  /** Gives nothing if the call would pass the limit. */
  async need(instance: Instance, payload: Payload): Promise<Outcome | undefined> {
    const record = this.recordOf(instance.callback);
    for (;;) {
      const known = this.#find(record, payload);
      if (known) return known;
      // A call that differs only in its trigger may turn out to be the same call.
      const name = keyOfCall(payload, { triggers: false, link: false, uses: [] }, this.digests);
      const alike = record.underWay.get(name);
      if (alike) {
        await alike;
        continue;
      }
      if (record.count >= this.plan.limit && !this.isFirstView) {
        record.isCut = true;
        return undefined;
      }
      record.count++;
      const call = this.#make(record, instance, payload).finally(() =>
        record.underWay.delete(name),
      );
      record.underWay.set(name, call);
      return call;
    }
  }

  async replyOf({ result }: Outcome): Promise<Reply> {
    const text = this.#texts.get(result) ?? (await this.runner.textOf(result));
    this.#keep(result, text);
    return JSON.parse(text);
  }

  #find({ reads, outcomes }: CallRecord, payload: Payload): Outcome | undefined {
    for (const one of reads.values()) {
      const outcome = outcomes.get(keyOfCall(payload, one, this.digests));
      if (outcome) return outcome;
    }
    return undefined;
  }

  async #make(record: CallRecord, instance: Instance, given: Payload): Promise<Outcome> {
    const { callback } = instance;
    // A chart of the first view writes into its figure while the call is under way.
    const payload: Payload = this.isFirstView ? JSON.parse(JSON.stringify(given)) : given;
    const { text, ...outcome } = await this.runner.run({
      callback: callback.index,
      payload,
      picks: this.host.picksOf(callback),
      wantsText: this.host.wantsText(callback),
      isFirstView: this.isFirstView,
    });
    const name = JSON.stringify(outcome.reads);
    if (!record.reads.has(name)) record.reads.set(name, outcome.reads);
    const key = keyOfCall(payload, outcome.reads, this.digests);
    record.outcomes.set(key, outcome);
    if (this.isFirstView) record.firstView.push(key);
    record.skips ||= !outcome.writesAll;
    if (outcome.error) noteFailure(record, payload, outcome);
    if (text !== undefined && !this.#learned.has(instance.key + outcome.result)) {
      this.#learned.add(instance.key + outcome.result);
      this.#keep(outcome.result, text);
      this.host.learn(instance, JSON.parse(text));
    }
    return outcome;
  }

  #keep(result: string, text: string): void {
    if (this.#texts.has(result) || this.#keptText > KEPT_TEXT) return;
    this.#texts.set(result, text);
    this.#keptText += text.length;
  }
}

/** Whether the used part of a point or a cell has something that only the drawn component knows. */
export function usesUnknown(value: unknown, use: Use): boolean {
  return String(JSON.stringify(project(value, use))).includes(String(UNKNOWN));
}

function noteFailure(record: CallRecord, payload: Payload, { reads, error = '' }: Outcome): void {
  const all = argumentsIn(payload);
  const isMadeUp = all.some((argument, position) =>
    [argument].flat().some(({ value }) => usesUnknown(value, reads.uses[position] ?? 'all')),
  );
  if (isMadeUp) return;
  const values = all
    .flat()
    .map(({ id, property, value }) => `${idKey(id)}.${property}=${preview(value ?? null)}`);
  record.failures.push({ values: values.join(', '), error });
}
