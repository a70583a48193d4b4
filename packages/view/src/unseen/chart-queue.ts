/** A chart that is off the screen, and has a figure to draw. */
export interface FarChart {
  /** From the screen, in pixels. */
  distance(): number;
  draw(): void;
}

export interface ChartQueueHost {
  /** Whether something on the screen is still being fetched or drawn. */
  isScreenBusy(): boolean;
  /** The last chart has been given its figure. */
  emptied(): void;
}

/** Long enough for the browser to paint what is on the screen. */
const PAUSE_MS = 30;
/** Far charts give way to the screen for no longer than this. */
const PATIENCE_MS = 400;

/** Draws the charts that are off the screen after those that are on it: one to a task, nearest first. */
export class ChartQueue {
  readonly #charts = new Set<FarChart>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #firstCameAt = 0;

  constructor(private readonly host: ChartQueueHost) {}

  get isEmpty(): boolean {
    return !this.#charts.size;
  }

  add(chart: FarChart): void {
    if (this.isEmpty) this.#firstCameAt = Date.now();
    this.#charts.add(chart);
    this.#timer ??= setTimeout(() => this.#step(true), PAUSE_MS);
  }

  delete(chart: FarChart): void {
    if (!this.#charts.delete(chart) || !this.isEmpty) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.host.emptied();
  }

  drawAll(): void {
    for (const chart of [...this.#charts]) this.#draw(chart);
  }

  #step(wasScreenBusy: boolean): void {
    this.#timer = undefined;
    const [[nearest, distance]] = [...this.#charts]
      .map((chart) => [chart, chart.distance()] as const)
      .sort(([, a], [, b]) => a - b) as [[FarChart, number]];
    const mayWait = distance > 0 && Date.now() - this.#firstCameAt < PATIENCE_MS;
    const isScreenBusy = mayWait && this.host.isScreenBusy();
    // The pause after the screen's last work is for painting it.
    const waits = isScreenBusy || (mayWait && wasScreenBusy);
    if (!waits) this.#draw(nearest);
    if (!this.isEmpty)
      this.#timer ??= setTimeout(() => this.#step(isScreenBusy), waits ? PAUSE_MS : 0);
  }

  #draw(chart: FarChart): void {
    this.delete(chart);
    chart.draw();
  }
}
