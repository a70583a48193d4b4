import type { Reads } from './key';

/** What the command writes into the page, as `#weft-export`. */
export interface Manifest {
  /** The path under which the app was served, with a slash at both ends. */
  prefix: string;
  /** The app's files, by their path below the prefix, and where the export has each. */
  files: Record<string, string>;
  /** The folder of the results. Its name changes with them, so no browser mixes two exports. */
  data: string | null;
  plotly: string | null;
}

/** The first file of results. */
export interface Start {
  layout: unknown;
  dependencies: unknown;
  /** By the callback's position among the dependencies. */
  callbacks: Record<number, StoredCallback>;
  /** The timers that lead to Python, by id, and the counts that each may reach. */
  timers: Record<string, unknown[]>;
}

export interface StoredCallback {
  /** Each way in which its calls have read their arguments. */
  reads: Reads[];
  /** The number of files that its results are spread over. */
  files: number;
  /**
   * The id and the prop of all that it has been seen to write with `set_props`. Null if its code has
   * `set_props`, but no call has come to that.
   */
  sets: [string, string][] | null;
  /** Its results depend on what the server has done before, so they hold only until the reader acts. */
  isForFirstView: boolean;
}

/** The app believes that it is served here, wherever the export is, as results depend on its address. */
export const APP_ORIGIN = 'https://export.invalid';

export function readManifest(): Manifest {
  return JSON.parse(document.getElementById('weft-export')?.textContent ?? '');
}
