import { prepare, type Reply } from './reply';
import type { Server } from './server';
import { type Call, fromResponse, type Updates } from './transport';

/** The frames of one streaming call. They are applied in order, each once. */
export class Frames {
  /** Settles when the stream has ended. The frames have done all the writing. */
  readonly result: Promise<Updates>;
  #applied = Promise.resolve();
  #last: Reply | undefined;
  #settle!: (result: Promise<Updates>) => void;

  constructor(
    private readonly server: Server,
    private readonly call: Call,
  ) {
    this.result = new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  push(frame: Reply): void {
    const { server, call } = this;
    if (frame.done) {
      const { error } = frame;
      const message = typeof error === 'string' ? error : error?.message;
      this.#end(error ? new Error(message ?? 'The stream failed.') : undefined);
      return;
    }
    this.#last = frame;
    this.#applied = this.#applied.then(async () => {
      await prepare(server, call, { dist: frame.dist });
      if (frame.response) call.side(fromResponse(frame.response));
      if (frame.sideUpdate) call.side(fromResponse(frame.sideUpdate));
    });
    this.#applied.catch((error) => this.#end(error));
  }

  /** The connection is gone. Frames that were applied stay. */
  lost(error: Error): void {
    this.#end(error);
  }

  #end(error?: Error): void {
    const result = this.#applied.then(() => {
      if (error) throw error;
      this.server.options.hooks.request_post?.(this.call.payload, this.#last?.response);
      return new Map();
    });
    // Only the first end counts.
    result.catch(() => {});
    this.#settle(result);
  }
}
