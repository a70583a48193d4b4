/** About one round trip, which is all the start that stock gives a page's other scripts. */
const LONGEST_WAIT_MS = 100;

/**
 * Resolves once the page's `load` listeners have run, unless something slow holds that event back.
 * A layout that was asked for early could otherwise be drawn before they have set up what it needs.
 */
export function pageLoaded(): Promise<void> {
  return new Promise((resolve) => {
    if (document.readyState === 'complete') return resolve();
    addEventListener('load', () => setTimeout(resolve));
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
}
