import { type Id, idKey, type Props } from '@dash-weft/core';
import type { Gap } from '@dash-weft/url-state';
import type { App } from '../app';

export interface DashHandle {
  /** Writes props and triggers callbacks. Throws if no component has the id. */
  setProps(id: Id, props: Props): void;
  getProps(id: Id): Props | undefined;
  emit(name: string, data?: unknown): void;
  /** A link to the view. It needs `urlState`. */
  link(options?: { pinned?: boolean }): Promise<string>;
  /** What is on the page that a link would not bring back. It needs `urlState`. */
  linkGaps(): Promise<Gap[]>;
}

export function handleOf(app: App | undefined): DashHandle {
  const ready = (): App => {
    if (app?.phase.name !== 'ready')
      throw new Error('The Dash app has not started yet. Give it first values with `props`.');
    return app;
  };
  const urlState = (method: string) => {
    const found = ready().urlState;
    if (!found) throw new Error(`${method}() needs \`urlState\`.`);
    return found;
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
    link: async ({ pinned = false } = {}) => (await urlState('link').load()).link(pinned),
    linkGaps: async () => (await urlState('linkGaps').load()).gaps(),
  };
}
