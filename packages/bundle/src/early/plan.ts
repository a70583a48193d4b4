/** What the first view of a page needs. Each list is sorted. */
export interface Needs {
  /** The namespaces of its components. */
  libraries: string[];
  /** The scripts that load as it is drawn, by their paths below `_dash-component-suites/`. */
  chunks: string[];
  traces: string[];
}

/** What the Python plugin says of a page that has `fast`. All addresses are routes of the app. */
export interface Plan {
  /** The requests to make at once. */
  routes: string[];
  /** The scripts to fetch at once. */
  scripts: string[];
  /** Whether the reply for a file may set a cookie. Files then never overlap with the layout. */
  orderMatters: boolean;
  /** Whether to ask the server that again, before a layout function runs. */
  checksOrder: boolean;
  /** Only if plotly.js comes in parts. */
  plotly?: {
    /** With `*` for the name of a part. */
    route: string;
    /** The parts to start at once. */
    first: string[];
  };
  /** For the dev tools: what is turned off on this page, and why. */
  notes: string[];
  /** Only if the server would learn from this visit. `known` is what it has learned before. */
  report?: { route: string; known: Needs | null };
}
