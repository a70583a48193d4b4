import type { Reads, Use } from '../results/key';
import type { Start } from '../results/manifest';

// What the command and the explorer tell each other. `_export/explorer.py` has the other side.

/** An id, `id.prop`, a dict id or a pattern, or a pair of an id and a prop. */
export type Selector =
  string | Record<string, unknown> | [string | Record<string, unknown>, string];

/** What the author asked for. */
export interface Plan extends Pick<Start, 'layout' | 'dependencies'> {
  /** The most calls of one callback. */
  limit: number;
  /** The app's own `replay`. */
  replay: boolean | Selector[];
  press: Selector[];
  /** With `isText`, each value is a word from the command line, which may stand for a number. */
  values: { selector: Selector; values: unknown[]; isText: boolean; isOptional?: boolean }[];
  /** The paths of the app's pages. */
  pages: string[];
  /** By callback: how much of each argument its code could use. */
  uses: Record<number, Use[]>;
  /** The number of processes that run callbacks. */
  workers: number;
}

/** How one call ended. */
export interface Outcome {
  /** The name of its reply. */
  result: string;
  reads: Reads;
  /** It gave a whole new value to each of its Outputs. */
  writesAll: boolean;
  /** The reply, if it was asked for, or has components or side updates. */
  text?: string;
  error?: string;
}

/** Why some of what a reader could do has no result. `_export/report.py` words each. */
export type GapKind =
  | 'text'
  | 'number'
  | 'date'
  | 'button'
  | 'presses'
  | 'upload'
  | 'timer'
  | 'point'
  | 'free'
  | 'derived'
  | 'unknown'
  | 'limit';

export interface Gap {
  kind: GapKind;
  /** As `id.prop`. */
  control?: string;
}

export interface CallbackFindings {
  name: string;
  calls: number;
  reads: Reads[];
  sets: [string, string][];
  /** The name of the reply for each key. */
  results: Record<string, string>;
  /** The keys of the calls of the first view. */
  firstView: string[];
  gaps: Gap[];
  failures: { values: string; error: string }[];
}

export interface Findings {
  callbacks: Record<number, CallbackFindings>;
  timers: Start['timers'];
  /** The paths of the pages that were opened. */
  pages: string[];
  /** The entries of `press` and `values` that name nothing which a callback reads. */
  unused: Selector[];
}
