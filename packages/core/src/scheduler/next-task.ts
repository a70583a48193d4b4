/** Runs a function in a task of its own. Unlike a timer, it is not slowed in a hidden tab. */
export class NextTask {
  private channel: MessageChannel | undefined;
  private posted = false;

  constructor(private readonly run: () => void) {}

  /** Asking again before the task has run does nothing. */
  request(): void {
    if (this.posted) return;
    this.posted = true;
    if (!this.channel) {
      this.channel = new MessageChannel();
      this.channel.port1.onmessage = () => {
        this.posted = false;
        this.run();
      };
    }
    this.channel.port2.postMessage(0);
  }

  close(): void {
    this.posted = true;
    this.channel?.port1.close();
  }
}
