import { ControlTransport } from '@dash-weft/core';
import type { App } from '../app';
import { listenForSubmits } from './submit';

export function addControl(app: App): void {
  const { engine } = app;
  engine.transport = new ControlTransport(engine.transport, engine);
  listenForSubmits(app);
}
