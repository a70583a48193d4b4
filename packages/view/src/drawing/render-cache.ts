import { type LayoutNode, type Props, problemFrom } from '@dash-weft/core';
import type { ReactElement } from 'react';
import type { App } from '../app';
import type { Grouped } from './groups';

export type SetProps = (props: Props) => void;

/** What is kept on a node between renders. An element that is the same lets React skip the node. */
export class RenderCache implements Grouped {
  group: Grouped['group'] = undefined;
  grouping: Grouped['grouping'] = undefined;
  element: ReactElement | undefined = undefined;
  version = -1;
  /** It has a view of its own, and keeps it. */
  hasView = false;

  constructor(
    readonly app: App,
    readonly node: LayoutNode,
  ) {}

  /** Each write brings a new function, by which a memoised component knows to draw again. */
  createSetProps(): SetProps {
    return ({ _dash_error: error, ...props }) => {
      const { engine } = this.app;
      if (error) engine.report(problemFrom('frontEnd', this.node.label, error));
      engine.setProps(this.node, props);
    };
  }

  /** Some libraries serialise the props of their children. */
  toJSON(): undefined {}
}

export function cacheOf(app: App, node: LayoutNode): RenderCache {
  node.renderCache ??= new RenderCache(app, node);
  return node.renderCache as RenderCache;
}
