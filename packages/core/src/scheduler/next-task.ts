/** Runs a function in a task of its own. Unlike a timer, it is not slowed in a hidden tab. */
export class NextTask {
  #channel: MessageChannel | undefined;
  #posted = false;
  #timer: { id: ReturnType<typeof setTimeout>; due: number } | undefined;

  constructor(private readonly run: () => void) {}

  /** Asking again before the task has run does nothing. */
  request(): void {
    if (this.#posted) return;
    this.#posted = true;
    if (!this.#channel) {
      this.#channel = new MessageChannel();
      this.#channel.port1.onmessage = () => {
        this.#posted = false;
        this.run();
      };
    }
    this.#channel.port2.postMessage(0);
  }

  /** Keeps the earliest time that is asked for. */
  requestIn(ms: number): void {
    const due = performance.now() + ms;
    if (this.#timer && this.#timer.due <= due) return;
    clearTimeout(this.#timer?.id);
    const ring = () => {
      this.#timer = undefined;
      this.request();
    };
    this.#timer = { id: setTimeout(ring, Math.ceil(ms)), due };
  }

  close(): void {
    clearTimeout(this.#timer?.id);
    this.#posted = true;
    this.#channel?.port1.close();
  }
}
