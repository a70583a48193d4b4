// `act` and `isRight` run in the page, and get the number of the round. A scenario with no `act` is a visit.
// `texts(selector)` gives the texts of the elements that are on the screen.
/* global texts */

function type(round) {
  const input = document.querySelector('input#control, #control input');
  input.focus({ preventScroll: true });
  input.select();
  document.execCommand('insertText', false, String(round));
}

const dashboard = {
  app: 'dashboard',
  isRight: () =>
    texts('.gtitle').join() === 'Europe,Albania' &&
    texts('#country').join().includes('Albania') &&
    texts('#continent').join().includes('Europe') &&
    texts('.ag-cell').includes('Albania'),
};

const charts = {
  app: 'charts',
  act: type,
  isRight(round) {
    const titles = texts('.gtitle');
    return titles.length === 6 && titles.every((title) => title.startsWith(`Run ${round}:`));
  },
};

/** These are slow to start, so they have only the columns that have a target. */
const publicApp = { target: 2.5, columns: ['stock', 'fast', 'url', 'sync-stock', 'sync-fast'] };

/** `target` is the least that stock's time over that of `fast=True` must be. */
export const LINE_SCENARIOS = [
  { ...dashboard, name: 'first', title: 'First visit to a dbc dashboard', target: 3 },
  { ...dashboard, name: 'next', title: 'The next visit', target: 1.6, cached: true },
  {
    ...publicApp,
    name: 'explainer-visit',
    app: 'explainer',
    venv: 'explainer',
    title: 'First visit to explainerdashboard',
    isRight: () =>
      texts('.bars .point').length > 0 && texts('.gtitle').join().includes('Average impact'),
  },
  {
    ...publicApp,
    name: 'vizro-visit',
    app: 'flowers',
    venv: 'vizro',
    title: 'First visit to a Vizro dashboard',
    isRight: () =>
      texts('.legendtext').length === 6 && texts('.dash-dropdown').join().includes('setosa'),
  },
  {
    name: 'pages',
    app: 'paged',
    title: 'First visit to the plain page of a Pages app',
    target: 3,
    isRight: () => texts('#welcome').length === 1,
  },
  {
    name: 'store',
    app: 'store',
    title: 'Two callbacks read a Store of 20,000 rows',
    target: 25,
    act: (round) => document.querySelectorAll('#control input')[round % 2].click(),
    isRight: (round) =>
      texts('p').filter((text) => text.startsWith(round % 2 ? 'south' : 'north')).length === 2,
  },
  {
    name: 'title',
    app: 'title',
    title: 'A new title for a figure of 100,000 points',
    target: 2.5,
    act: type,
    isRight: (round) => texts('.gtitle')[0] === `Run ${round}`,
  },
  {
    name: 'match',
    app: 'match',
    title: 'One control feeds 120 MATCH instances',
    target: 4,
    act: type,
    isRight: (round) =>
      texts('.card').filter((text) => text.startsWith(`Run ${round}:`)).length === 120,
  },
  {
    name: 'cascade',
    app: 'cascade',
    title: 'A cascade of seven callbacks',
    target: 4,
    act: type,
    isRight: (round) =>
      texts('#result')[0] === `City ${round}.1.1.1` && texts('#city')[0].includes(`${round}.1.1.1`),
  },
  {
    ...charts,
    name: 'last',
    title: '24 charts, the last 6 on the screen',
    target: 2.5,
    scrollTo: 3008,
  },
  { ...charts, name: 'top', title: '24 charts, the first 6 on the screen', target: 1.3 },
];
