import type { Order, Runner } from './calls';
import type { Outcome } from './plan';

/** A request should take about this long, so that its own cost is small and no process stands idle. */
const BATCH_MS = 200;
const LARGEST_BATCH = 64;

interface Waiting {
  order: Order;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** Sends the calls to the command in batches. */
export class HttpRunner implements Runner {
  /** For the progress bar: the callback in hand, and about how many calls it will have. */
  progress: { callback: number; total: number } | undefined;
  readonly #waiting: Waiting[] = [];
  /** How long a call of each callback has lately taken. */
  readonly #ms = new Map<number, number>();
  #open = 0;
  #isDue = false;

  constructor(private readonly workers: number) {}

  run(order: Order): Promise<Outcome> {
    if (!this.#isDue) {
      this.#isDue = true;
      // The calls that are asked for in this task go together.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        this.#isDue = false;
        this.#send();
      };
      port2.postMessage(0);
    }
    return new Promise((resolve, reject) => this.#waiting.push({ order, resolve, reject }));
  }

  async textOf(result: string): Promise<string> {
    return (await ask(`result/${result}`)).text();
  }

  #send(): void {
    // One request more than there are processes, so that each finds its next one waiting.
    const lanes = this.workers + 1;
    for (let first = this.#waiting[0]; first && this.#open < lanes; first = this.#waiting[0]) {
      const { callback } = first.order;
      const byTime = BATCH_MS / (this.#ms.get(callback) ?? BATCH_MS);
      const size = Math.ceil(Math.min(byTime, LARGEST_BATCH, this.#waiting.length / lanes));
      void this.#exchange(callback, this.#waiting.splice(0, size));
    }
  }

  async #exchange(callback: number, batch: Waiting[]): Promise<void> {
    this.#open++;
    try {
      const body = JSON.stringify(batch.map(({ order }) => order));
      const query = this.progress ? `?${this.progress.callback},${this.progress.total}` : '';
      const reply = await ask(`calls${query}`, { method: 'POST', body });
      const { outcomes, ms }: { outcomes: Outcome[]; ms: number } = await reply.json();
      this.#ms.set(callback, Math.max(ms / batch.length, 0.1));
      for (const [i, { resolve }] of batch.entries()) resolve(outcomes[i] as Outcome);
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
    this.#open--;
    this.#send();
  }
}

export async function ask(route: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(new URL(`explorer/${route}`, location.href), init);
  if (!response.ok) throw new Error(await response.text());
  return response;
}
