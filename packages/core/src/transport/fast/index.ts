import type { Engine } from '../../engine';
import type { Callback, Instance } from '../../graph/callback';
import { NextTask } from '../../scheduler/next-task';
import { badStatus, failure } from '../failure';
import { callOverHttp, readTimings } from '../http';
import { asReply, conclude, prepare } from '../reply';
import { readJson, type Server } from '../server';
import type { Call, Updates } from '../transport';
import { Ahead } from './ahead';
import { Batches } from './batches';
import { HeldReplies } from './download';
import { type Answer, Entry, type Fate } from './entry';
import { Exchange, type Layers } from './exchange';
import { pack, type Slot } from './parcel';
import { Route } from './route';
import { NamedValues } from './upload';
import { LARGE } from './wire';

interface Waiting {
  call: Call;
  inFull: boolean;
  sent(fate: Promise<Fate> | Fate): void;
}

/**
 * Makes calls the way of `fast`, by stacking its layers. Whatever the server has surely not run is
 * made again as a plain request, so each layer may fail at the cost of time alone.
 */
export class FastCalls {
  readonly #layers: Layers;
  readonly #ahead: Ahead | undefined;
  readonly #batches: Batches;
  readonly #sharesRequests: boolean;
  /** How many calls each instance has under way. */
  readonly #underWay = new Map<string, number>();
  readonly #nextTask = new NextTask(() => this.#flush());
  #waiting: Waiting[] = [];

  constructor(
    private readonly server: Server,
    private readonly engine: Engine,
    features: readonly string[],
    goesFast: (callback: Callback) => boolean,
  ) {
    const named = new NamedValues(engine, goesFast);
    named.isOn = features.includes('upload');
    this.#layers = { route: new Route(server), named, held: new HeldReplies() };
    this.#batches = new Batches((slot) => this.#isNew(slot), server.options.config.weft?.fastHeavy);
    this.#sharesRequests = features.includes('batch');
    const isFree = ({ callback, key }: Instance) => goesFast(callback) && !this.#underWay.has(key);
    if (features.includes('ahead')) this.#ahead = new Ahead(engine, isFree);
    engine.signal.addEventListener('abort', () => this.#nextTask.close());
  }

  /** The server has said that it keeps the layout's text under this name. */
  sawLayout(name: string, text: string): void {
    this.#layers.named.sawLayout(name, text);
  }

  async run(call: Call): Promise<Updates> {
    const { key } = call.instance;
    this.#underWay.set(key, (this.#underWay.get(key) ?? 0) + 1);
    try {
      const guessed = this.#ahead?.take(call);
      let fate = await (guessed ? this.#takeOver(call, guessed) : this.#send(call, false));
      if (fate === 'missed') fate = await this.#send(call, true);
      if (typeof fate === 'string' || needsBrowser(fate))
        return await callOverHttp(this.server, call, []);
      return await this.#read(call, fate);
    } finally {
      const left = (this.#underWay.get(key) ?? 1) - 1;
      if (left) this.#underWay.set(key, left);
      else this.#underWay.delete(key);
    }
  }

  async #takeOver(call: Call, guessed: Entry): Promise<Fate> {
    // A guess may run twice, so one whose answer was lost is made again.
    const fate = await guessed.fate.catch(() => 'missed' as const);
    if (typeof fate === 'string' || !this.#ahead?.confirm(call, guessed, fate))
      return this.#send(call, false);
    if (fate.frame.cookies) await this.#layers.route.setCookies(fate.frame.cookies);
    call.measures.ahead = 1;
    return fate;
  }

  #send(call: Call, inFull: boolean): Promise<Fate> | Fate {
    if (!this.#layers.route.isOpen) return 'refused';
    return new Promise((sent) => {
      if (this.#waiting.push({ call, inFull, sent }) === 1) queueMicrotask(() => this.#flush());
    });
  }

  #flush(): void {
    const { engine } = this;
    if (engine.isMidWave) {
      this.#nextTask.request();
      return;
    }
    const texts = new Map<unknown, string>();
    const calls = new Map<Entry, Call>();
    for (const { call, inFull, sent } of this.#waiting.splice(0)) {
      try {
        const entry = new Entry(pack(call.instance, call.payload, texts));
        entry.inFull = inFull;
        calls.set(entry, call);
        sent(entry.fate);
      } catch {
        // It is not JSON, which the plain request will report.
        sent('refused');
      }
    }
    // A call that may be cancelled needs a request of its own.
    const signalOf = (entry: Entry | undefined) =>
      (entry && calls.get(entry)?.signal) ?? engine.signal;
    const shares = (entry: Entry) => this.#sharesRequests && signalOf(entry) === engine.signal;
    const entries = [...calls.keys()];
    const alone = entries.filter((entry) => !shares(entry)).map((entry) => [entry]);
    const batches = [...this.#batches.deal(entries.filter(shares)), ...alone];
    const lasting = batches.filter(([first]) => signalOf(first) === engine.signal);
    this.#ahead?.extend(lasting, [...calls.values()], texts);
    for (const batch of batches) void new Exchange(batch, this.#layers).run(signalOf(batch[0]));
  }

  #isNew(slot: Slot): boolean {
    return slot.text.length < LARGE || !this.#layers.named.nameOf(slot);
  }

  /** Does with an answer what `callOverHttp` does with a response. */
  async #read(call: Call, answer: Answer): Promise<Updates> {
    const { server } = this;
    const { status, location, timing, kept } = answer.frame;
    const { text } = answer;
    this.#batches.learn(call.callback, answer);
    Object.assign(call.measures, answer.measures);
    readTimings(timing, call.measures);
    if (status === 204) return new Map();
    if (location && status >= 300 && status < 400)
      throw failure('session', `The server redirected to ${location}.`, status, text);
    if (status >= 300) throw badStatus(status, text);
    const reply = asReply(await readJson({ status, text: async () => text } as Response));
    if (kept) this.#layers.named.sawReply(kept, reply);
    await prepare(server, call, reply);
    return conclude(server, call, reply);
  }
}

/** A guard has turned the call away, with an answer that only a request of its own can act on. */
function needsBrowser({ frame: { status, challenge }, text }: Answer): boolean {
  if (status === 307 || status === 308 || (status === 401 && challenge)) return true;
  return (status === 401 || status === 400) && text.includes('JWT Expired');
}
