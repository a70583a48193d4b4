import { type Component, keyOf, type LayoutNode, type Path, type Props } from '@dash-weft/core';
import { equals } from 'ramda';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { App } from '../app';
import { useApp } from './context';
import { viewOf } from './node-view';

interface ExternalWrapperProps {
  component: Component;
  componentPath: Path;
  /** Takes the component out of the layout when this unmounts. */
  temp?: boolean;
}

/** Lets a library show a component at a path of its own choice, with working ids and props. */
export function ExternalWrapper({
  component,
  componentPath,
  temp,
}: ExternalWrapperProps): ReactElement | null {
  const app = useApp();
  const [node, setNode] = useState<LayoutNode>();
  const [losses, setLosses] = useState(0);
  const last = useRef<{ node: LayoutNode; props: Props }>();
  const place = JSON.stringify(componentPath);

  // biome-ignore lint/correctness/useExhaustiveDependencies: callers make a new path and component on each render
  useEffect(() => {
    const mounted = mount(app, componentPath, component, last.current);
    last.current = mounted && { node: mounted, props: component.props };
    setNode(mounted);
  }, [app, place, component.props, losses]);

  // A callback that delivers the host again takes the component away, so it is put back.
  useEffect(() => {
    if (!node) return;
    const watcher = { refresh: () => !node.alive && node.parent?.alive && setLosses((n) => n + 1) };
    node.watch(watcher);
    watcher.refresh();
    return () => {
      node.unwatch(watcher);
      if (temp && node.alive) app.engine.place(node.path, undefined);
    };
  }, [app, node, temp]);

  return node ? viewOf(app, node) : null;
}

function mount(
  { engine }: App,
  path: Path,
  component: Component,
  last: { node: LayoutNode; props: Props } | undefined,
): LayoutNode | undefined {
  const found = engine.tree.at(path);
  const fits = found?.component.type === component.type && found.key === keyOf(component);
  if (fits && found === last?.node) {
    if (!equals(last.props, component.props)) engine.setProps(found, component.props, 'mount');
    return found;
  }
  if (fits) engine.setProps(found, component.props, 'mount');
  else engine.place(path, component);
  const node = engine.tree.at(path);
  if (node) engine.announce(node, component.props, 'mount');
  return node;
}
