import { Controlled } from '@dash-weft/core';
import type { App } from './app';
import { listenForSubmits } from './page/submit';

/** What only callbacks made with Weft's own functions need. A Dash page loads it on demand. */
export function addControl(app: App): void {
  const { engine } = app;
  engine.transport = new Controlled(engine.transport, engine);
  listenForSubmits(app);
}
