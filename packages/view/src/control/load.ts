import type { App } from '../app';

/** Adds what only callbacks made with Weft's own functions need. Other apps never load its code. */
export async function loadControl(app: App): Promise<void> {
  (await import('./control')).addControl(app);
}
