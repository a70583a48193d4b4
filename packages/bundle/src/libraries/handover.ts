import type { App } from '@dash-weft/view';

/** How the script of `fast`'s "libraries", on a page that has it, reaches the renderer. */
export interface LateLibraries {
  serve(app: App): void;
  /** Loads those that have a component in `value`. */
  loadFor(value: unknown): Promise<unknown> | undefined;
}

export const LIBRARIES = Symbol.for('dash-weft.libraries');
export const page = window as { [LIBRARIES]?: LateLibraries };
