import { shadow } from '../shadow';

type Listening = { type: string; listener: EventListenerOrEventListenerObject; on: EventTarget };

const ORDER = ['DOMContentLoaded', 'load'];

/**
 * The host's page has loaded long ago, and its own listeners must not run again. So those that the
 * app's scripts add are kept aside until `signal` is aborted. The result calls them.
 */
export function holdLoadListeners(isApps: () => boolean, signal: AbortSignal): () => void {
  let held: Listening[] = [];
  const hosts = window.onload;
  for (const on of [document, window] as EventTarget[]) {
    const [add, remove] = [on.addEventListener, on.removeEventListener];
    const without = (type: string, listener: unknown) =>
      held.filter((one) => one.on !== on || one.type !== type || one.listener !== listener);
    // Libraries keep these functions, and call them later on other targets.
    const addOrHold: typeof add = function (
      this: EventTarget | undefined,
      type,
      listener,
      options,
    ) {
      const target = this ?? window;
      const isLoad = type === 'DOMContentLoaded' || (type === 'load' && on === window);
      if (signal.aborted || target !== on || !listener || !isLoad || !isApps())
        add.call(target, type, listener, options);
      else held = [...without(type, listener), { type, listener, on }];
    };
    const removeOrDrop: typeof remove = function (this: EventTarget | undefined, ...args) {
      held = without(args[0], args[1]);
      remove.apply(this ?? window, args);
    };
    shadow(on, 'addEventListener', addOrHold, signal);
    shadow(on, 'removeEventListener', removeOrDrop, signal);
  }
  return () => {
    const { onload } = window;
    if (onload && onload !== hosts) {
      held.push({ type: 'load', listener: onload as EventListener, on: window });
      window.onload = hosts;
    }
    for (const type of ORDER) for (const one of held) if (one.type === type) call(one);
  };
}

function call({ type, listener, on }: Listening): void {
  const event = Object.defineProperties(new Event(type), {
    target: { value: document },
    currentTarget: { value: on },
  });
  try {
    if (typeof listener === 'function') listener.call(on, event);
    else listener.handleEvent(event);
  } catch (error) {
    reportError(error);
  }
}
