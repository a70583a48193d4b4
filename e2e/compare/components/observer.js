// Runs in the page before any other script. It knows nothing of either renderer but `window.store`.
(() => {
  /** A timer that is longer than this is no part of the answer to an event. */
  const LONGEST_TIMER_MS = 1100;
  /** Some components never rest. */
  const PATIENCE_MS = 4000;
  const TEXT_BOX =
    'textarea, [contenteditable=true], input:not([readonly], [type=checkbox], [type=radio], [type=file])';
  const CONTROLS = `${TEXT_BOX}, input, button, a, label, [role=option], [role=slider], [role=tab], [role=treeitem], [id*=-member]`;
  const STATE =
    /^(aria-(checked|selected|expanded|valuenow|hidden|sort|disabled|invalid)|data-(dash-is-loading|active|checked|selected|state|disabled|expanded)|disabled|placeholder|type)$/;
  const GENERATED_CLASS = /^(__m__|ag-theme-params-|ag-styled-root)/;

  const { setTimeout: later, clearTimeout: cancel, fetch: send } = window;
  const timers = new Set();
  const requests = [];
  let fetching = 0;
  let stirred = false;

  window.setTimeout = (run, delay = 0, ...rest) => {
    const timer = later(() => {
      timers.delete(timer);
      run(...rest);
    }, delay);
    if (delay <= LONGEST_TIMER_MS) timers.add(timer);
    return timer;
  };
  window.clearTimeout = (timer) => {
    timers.delete(timer);
    cancel(timer);
  };
  window.fetch = (url, init) => {
    if (String(url).includes('_dash-update-component')) requests.push(JSON.parse(init.body));
    fetching++;
    return send(url, init).finally(() => fetching--);
  };
  new MutationObserver(() => {
    stirred = true;
  }).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });

  const scriptsLoading = new Set();
  new MutationObserver((changes) => {
    for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
      if (!node.src || document.readyState === 'loading') continue;
      scriptsLoading.add(node);
      for (const end of ['load', 'error'])
        node.addEventListener(end, () => scriptsLoading.delete(node));
    }
  }).observe(document, { subtree: true, childList: true });

  function isCalling() {
    if (!window.store || document.querySelector('._dash-loading')) return true;
    const { stored: _, completed: __, ...lists } = window.store.getState().callbacks;
    return fetching > 0 || Object.values(lists).some((list) => list.length);
  }

  function isMoving() {
    const ends = (animation) => animation.effect.getComputedTiming().endTime < PATIENCE_MS;
    const playing = document.getAnimations().filter(({ playState }) => playState === 'running');
    return stirred || timers.size > 0 || playing.some(ends);
  }

  async function settle() {
    let deadline = performance.now() + PATIENCE_MS;
    for (let calm = 0; calm < 3 && performance.now() < deadline; calm++) {
      stirred = false;
      await new Promise(requestAnimationFrame);
      const isLoading = [...scriptsLoading].some((node) => node.localName === 'script');
      if (isCalling() || isLoading) deadline = Math.max(deadline, performance.now() + 1000);
      if (isCalling() || isLoading || isMoving()) calm = -1;
    }
  }

  function describe(element) {
    const { x, y, width, height } = element.getBoundingClientRect();
    const parts = [
      element.localName,
      ...[...element.classList].filter((name) => !GENERATED_CLASS.test(name)).sort(),
      [x, y, width, height].map(Math.round).join(),
      ...[...element.attributes]
        .filter(({ name }) => STATE.test(name))
        .map(({ name, value }) => `${name}=${value}`)
        .sort(),
      ...[...element.childNodes]
        .filter((node) => node instanceof Text)
        .map(({ data }) => data.trim()),
    ];
    if (element.matches('input, textarea, select')) parts.push(element.value, element.checked);
    // Whether a Dropdown that opens hands on the focus is a race within it, on stock too.
    const mayFocus =
      element.matches(CONTROLS) && !element.matches('.dash-dropdown[data-state=open]');
    if (element === document.activeElement && mayFocus) parts.push('focused');
    if (element.localName === 'canvas') parts.push(element.toDataURL().length);
    return parts.filter((part) => part !== '').join(' ');
  }

  const shown = (selector) =>
    [...document.body.querySelectorAll(selector)].filter((element) => element.checkVisibility());

  function middleOf(element) {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  }

  const offered = new WeakSet();

  window.observer = {
    settle,
    takeRequests: () => requests.splice(0),
    screen: () => shown('*').map(describe),
    propsOf: (ids) =>
      Object.fromEntries(ids.map((id) => [id, window.dash_component_api.getLayout(id)?.props])),
    find: (selector) => shown(selector).slice(0, 1).map(middleOf)[0],
    isTyping: () => document.activeElement.matches(TEXT_BOX),
    /** Where a person could click. What has just appeared, such as an open list, comes alone. */
    targets() {
      const reachable = shown('*').filter((element) => {
        if (!element.matches(CONTROLS) && getComputedStyle(element).cursor !== 'pointer')
          return false;
        return element.contains(document.elementFromPoint(...middleOf(element)));
      });
      const innermost = reachable.filter((a) => !reachable.some((b) => a !== b && a.contains(b)));
      const fresh = innermost.filter((element) => !offered.has(element));
      for (const element of innermost) offered.add(element);
      return (fresh.length ? fresh : innermost).map(middleOf);
    },
  };
})();
