export const GO = `() => document.getElementById('go').click()`;
const TYPE = `() => { document.getElementById('typed').focus(); document.execCommand('insertText', false, 'a'); }`;

/** `target` is the least that stock 4.5 over Weft must be. `growth` is the most that ten times the size may cost. */
export const SCENARIOS = [
  {
    name: 'load',
    size: 10_000,
    title: 'First load of 10,000 components',
    target: 3,
    floor: true,
    growth: 12,
  },
  {
    name: 'fan_in',
    size: 200,
    title: 'Start-up of 200 callbacks that feed one',
    target: 25,
    growth: 12,
  },
  {
    name: 'match_in',
    size: 200,
    title: 'Start-up of 200 MATCH that feed one ALL',
    target: 25,
    growth: 12,
  },
  {
    name: 'click',
    size: 10_000,
    title: 'One click among 10,000 components',
    act: GO,
    target: 60,
    floor: true,
    growth: 1.5,
  },
  {
    name: 'buttons',
    size: 1000,
    title: 'One click among 1,000 buttons in one ALL',
    act: `() => document.getElementById('bulk').firstChild.click()`,
    target: 20,
    growth: 1.5,
  },
  {
    name: 'append',
    size: 2000,
    title: 'A Patch appends one row to 2,000',
    act: GO,
    target: 25,
    floor: true,
    growth: 1.5,
  },
  {
    name: 'rows',
    size: 1000,
    title: 'A callback returns 1,000 rows',
    act: GO,
    target: 7,
    floor: true,
    growth: 12,
  },
  {
    name: 'chain',
    size: 100,
    title: 'A chain of 100 clientside callbacks',
    act: GO,
    target: 20,
    growth: 12,
  },
  {
    name: 'outputs',
    size: 1000,
    title: 'One reply with 1,000 ALL Outputs',
    act: GO,
    target: 25,
    floor: true,
    growth: 12,
  },
  {
    name: 'small',
    size: 5,
    title: 'One server callback in a small app',
    act: GO,
    target: 1.5,
    floor: true,
  },
];

export const REAL = [
  { name: 'dbc_form', size: 1000, title: 'A keystroke among 1,000 dbc inputs', act: TYPE },
  {
    name: 'dmc_form',
    size: 1000,
    title: 'A keystroke among 1,000 dmc inputs',
    act: TYPE,
    react19: true,
  },
  {
    name: 'accordion',
    size: 100,
    title: 'Opening an accordion of 10 × 100 rows, in debug mode',
    act: `() => document.querySelector('.accordion-button.collapsed').click()`,
  },
  { name: 'big_store', size: 10, title: 'A write to a Store of 10 MB', act: GO },
];

export const EXPLAINER = {
  name: 'explainer',
  title: 'Switching tabs in explainerdashboard',
  act: `() => { const tabs = document.querySelectorAll('#tabs > .tab'); tabs[tabs[0].matches('.tab--selected') ? 2 : 0].click(); }`,
  result: `() => document.querySelector('.tab--selected').textContent`,
  async ready(probe, url) {
    await probe.page.goto(url);
    await probe.page.waitForSelector('.main-svg', { timeout: 0 });
    await probe.page.waitForFunction(() => !window.store.getState().isLoading, null, {
      timeout: 0,
      polling: 500,
    });
  },
};

export const HEAVY = { name: 'heavy', size: 500, act: GO };
