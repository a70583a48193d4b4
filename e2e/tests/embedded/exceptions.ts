const BOTH = ['inline', 'isolated'];

/** Scenarios, by title, that read the app's page or title from the browser. They run with `ownsPage`. */
export const OWNS_PAGE = [/^update_title gives way/, /^dcc.Location sees the app's own keys/];

/** Scenarios that cannot hold when embedded: the title, the modes, and why. */
export const CANNOT_HOLD = [
  [/^a layout that is no component/, BOTH, "A failed start is the host's to show."],
  [/^update_title gives way/, ['inline'], "The host's title stays until the app sets one."],
  [/^a plain page loads the renderer/, BOTH, "Weft is part of the host's own script."],
  [/outlives a jump to an anchor/, BOTH, "A jump moves the app's address, and not the host's."],
];
