import { type Id, idKey, type Props } from '@dash-weft/core';
import type { App } from '@dash-weft/view';

export interface DashHandle {
  /** Writes props and triggers callbacks. Throws if no component has the id. */
  setProps(id: Id, props: Props): void;
  getProps(id: Id): Props | undefined;
  emit(name: string, data?: unknown): void;
  /** A link to the view. It needs `urlState`. */
  link(options?: { pinned?: boolean }): Promise<string>;
}

export function handleOf(app: App | undefined): DashHandle {
  const ready = (): App => {
    if (app?.phase.name !== 'ready')
      throw new Error('The Dash app has not started yet. Give it first values with `props`.');
    return app;
  };
  const find = (id: Id) => app?.engine.tree.ids.byKey.get(idKey(id));
  return {
    getProps: (id) => find(id)?.props,
    setProps(id, props) {
      const { engine } = ready();
      const node = find(id);
      if (!node) throw new Error(`No component of the Dash app has the id ${idKey(id)}.`);
      engine.set(node, props, 'script');
    },
    emit: (name, data = null) => ready().engine.emit(name, data),
    async link({ pinned = false } = {}) {
      const { urlState } = ready();
      if (!urlState) throw new Error('link() needs `urlState` on <Dash>.');
      return urlState.address.link(pinned);
    },
  };
}
