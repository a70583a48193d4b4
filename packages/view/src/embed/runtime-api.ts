import type { Hooks } from '@dash-weft/core';
import type { Run, Running } from './run';

/** What the script that is built from `runtime.ts` offers, in the window where it has run. */
export interface Runtime {
  /** Starts the app of the page that this window holds. */
  inFrame(run: Run, hooks: Hooks | undefined): Running;
  /** Starts an app in an element of a page that has no React of its own. */
  inElement(run: Run, container: Element): Promise<Running>;
}

export const RUNTIME: unique symbol = Symbol.for('dash-weft.runtime');

export const runtimeOf = (scope: Window) => (scope as { [RUNTIME]?: Runtime })[RUNTIME];
