import type { Engine } from '../../engine';
import type { Callback, Instance } from '../../graph/callback';
import type { Firing } from '../../graph/firing';
import { NextTask } from '../../scheduler/next-task';
import { triggerKeys } from '../../scheduler/request';
import { problemFrom } from '../../store/problems';
import { BATCH_FEATURES, type Feature } from '../features';
import { callOverHttp } from '../http';
import type { Server } from '../server';
import { signed } from '../signature';
import type { Call, Payload, Updates } from '../transport';
import { Ahead } from './ahead';
import { needsBrowser, readAnswer } from './answer';
import { HeldReplies } from './download';
import type { Entry, Fate, Outgoing } from './entry';
import { Exchange } from './exchange';
import { Outbox } from './outbox';
import { type Parcel, pack } from './parcel';
import { QuickCalls } from './quick-calls';
import { Route } from './route';
import { NamedValues } from './upload';
import { LARGE } from './wire';

/** A call that has more than this to upload would hold up the others in its request. */
const MAX_SHARED_CHARACTERS = 10 * LARGE;

/**
 * Makes calls the way of `fast`. A call is sent again only if the server has surely not run it, so
 * each feature may fail at the cost of time alone.
 */
export class FastCalls {
  readonly #named: NamedValues;
  readonly #held = new HeldReplies();
  readonly #quick: QuickCalls;
  readonly #route: Route;
  readonly #ahead: Ahead | undefined;
  readonly #outbox = new Outbox({
    mayShare: (one) => this.#mayShare(one),
    send: (groups) => this.#send(groups),
    wake: () => this.#wake(),
  });
  /** How many calls each instance has under way. */
  readonly #underWay = new Map<string, number>();
  readonly #nextTask = new NextTask(() => this.#flush());
  #isAwake = false;
  /** The JSON of the values that the calls of one moment share. */
  readonly #texts = new Map<unknown, string>();

  constructor(
    private readonly server: Server,
    private readonly engine: Engine,
    private readonly features: readonly Feature[],
    goesFast: (callback: Callback) => boolean,
  ) {
    this.#named = new NamedValues(engine, goesFast);
    this.#named.isOn = features.includes('upload');
    this.#quick = new QuickCalls(server.options.config.weft?.fastQuick);
    this.#route = new Route(server);
    if (features.includes('ahead')) {
      this.#ahead = new Ahead(engine, {
        goesFast,
        callsUnderWay: ({ key }) => this.#underWay.get(key) ?? 0,
        pack: (instance, payload) => this.#pack(instance, payload),
      });
    }
    engine.signal.addEventListener('abort', () => this.#nextTask.close());
  }

  /** The server has said that it keeps the layout's text under this name. */
  sawLayout(name: string, text: string): void {
    this.#named.sawLayout(name, text);
  }

  /** Whether the call could share a request. Any other waits for one of stock's twelve. */
  isQuick({ instance, triggers }: Firing): boolean {
    return this.#shares && this.#quick.has(instance.callback.spec.output, triggerKeys(triggers));
  }

  async run(call: Call): Promise<Updates> {
    const { key } = call.instance;
    this.#underWay.set(key, (this.#underWay.get(key) ?? 0) + 1);
    try {
      const parcel = this.#pack(call.instance, call.payload);
      const guessed = this.#ahead?.take(parcel);
      if (guessed && !needsBrowser(guessed)) {
        call.measures.ahead = 1;
        return await readAnswer(this.server, this.#named, call, guessed);
      }
      const isPlain = !BATCH_FEATURES.some((name) => this.features.includes(name));
      return await new Promise((resolve) => this.#outbox.add({ call, parcel, isPlain, resolve }));
    } finally {
      const left = (this.#underWay.get(key) ?? 1) - 1;
      if (left) this.#underWay.set(key, left);
      else this.#underWay.delete(key);
    }
  }

  get #shares(): boolean {
    return this.features.includes('batch') && this.#route.isOpen;
  }

  #pack(instance: Instance, payload: Payload): Parcel {
    // Components write into the values that they hold, so a text is good for this task alone.
    if (!this.#texts.size) queueMicrotask(() => this.#texts.clear());
    return pack(instance, payload, this.#texts);
  }

  #mayShare({ call, parcel, isPlain, inFull }: Outgoing): boolean {
    // A call that may be cancelled needs a request of its own.
    if (!this.#shares || isPlain || call.signal !== this.engine.signal) return false;
    if (!this.#quick.has(call.payload.output, call.payload.changedPropIds)) return false;
    const unnamed = parcel.slots.filter(
      (slot) => inFull || slot.text.length < LARGE || !this.#named.nameOf(slot),
    );
    const size = unnamed.reduce((sum, { key, text }) => sum + key.length + text.length, 0);
    return size <= MAX_SHARED_CHARACTERS;
  }

  #wake(): void {
    if (!this.#isAwake) queueMicrotask(() => this.#flush());
    this.#isAwake = true;
  }

  #flush(): void {
    // The rest of the calls that became ready together come in the next task.
    if (this.engine.isMidWave) {
      this.#nextTask.request();
      return;
    }
    this.#isAwake = false;
    this.#outbox.flush();
  }

  #send(groups: Outgoing[][]): Promise<Outgoing[]>[] {
    const isPlain = ([first]: Outgoing[]) => first?.isPlain || !this.#route.isOpen;
    // Guesses would be lost with a call that is cancelled.
    const lasts = ([first]: Outgoing[]) => first?.call.signal === this.engine.signal;
    const lasting = groups.filter((group) => !isPlain(group) && lasts(group));
    const extended = this.#ahead?.extend(lasting);
    return groups.map((group) =>
      isPlain(group)
        ? this.#sendPlain(group[0] as Outgoing)
        : this.#sendBatch(group, extended?.[lasting.indexOf(group)] ?? group),
    );
  }

  async #sendPlain({ call, resolve }: Outgoing): Promise<Outgoing[]> {
    const result = callOverHttp(this.server, call, []);
    resolve(result);
    await Promise.allSettled([result]);
    return [];
  }

  async #sendBatch(group: Outgoing[], entries: Entry[]): Promise<Outgoing[]> {
    try {
      const fates = await this.#exchange(entries, (group[0] as Outgoing).call.signal);
      this.#ahead?.received(entries, fates);
      return group.filter((one) => !this.#settle(one, fates.get(one) ?? 'refused'));
    } catch (error) {
      // Any of them may have run, so only the person sends them again.
      this.#ahead?.received(entries);
      for (const one of group) one.resolve(Promise.reject(error));
      return [];
    }
  }

  /** Gives no fates if no call has run. */
  async #exchange(entries: Entry[], signal: AbortSignal): Promise<Map<Entry, Fate>> {
    let exchange: Exchange;
    let body: BodyInit;
    try {
      const sign = ({ instance, payload }: Parcel) =>
        signed(this.server, instance.callback, payload);
      exchange = new Exchange(entries, this.#named, this.#held, sign);
      body = await exchange.body();
    } catch (error) {
      this.engine.report(problemFrom('frontEnd', 'Weft failed to make a batch of calls', error));
      return new Map();
    }
    const frames = await this.#route.post(body, signal);
    return frames ? exchange.read(frames) : new Map();
  }

  /** Gives false if the call is to go again. */
  #settle(one: Outgoing, fate: Fate): boolean {
    if (fate === 'unrun') return false;
    if (fate === 'missed' && !one.inFull) one.inFull = true;
    else if (typeof fate === 'string' || needsBrowser(fate)) one.isPlain = true;
    else {
      const { output, changedPropIds } = one.call.payload;
      this.#quick.learn(output, changedPropIds, Boolean(fate.frame.quick));
      one.resolve(readAnswer(this.server, this.#named, one.call, fate));
      return true;
    }
    return false;
  }
}
