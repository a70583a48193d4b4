import { readStep } from '@dash-weft/core';
import { type ReactElement, type ReactNode, useEffect, useMemo } from 'react';
import type { App } from '../app';
import { AppContext, useAppValue } from './context';
import { withElements } from './element';
import { childOf } from './node-view';
import { Notices } from './notices';

export interface AppViewProps {
  app: App;
  loading?: ReactNode;
  failed?: ReactNode;
}

/** A whole app. It adds no element around the layout, as apps' styles count on that. */
export function AppView({ app, loading, failed }: AppViewProps): ReactElement {
  const phase = useAppValue(app, () => app.phase);
  const Frame = useAppValue(app, () => app.devTools?.Frame);
  useEffect(() => app.markShown(), [app]);
  let content: ReactNode = <Layout app={app} />;
  if (phase.name === 'loading') {
    content = loading === undefined ? <div className="_dash-loading">Loading...</div> : loading;
  } else if (phase.name === 'failed') {
    content =
      failed !== undefined ? (
        failed
      ) : (
        <div className="_dash-error" role="alert" title={phase.error.message}>
          Error loading {phase.what}
        </div>
      );
  }
  return (
    <AppContext.Provider value={app}>
      {app.undoBar}
      {Frame ? <Frame>{content}</Frame> : content}
      <Notices app={app} />
    </AppContext.Provider>
  );
}

function Layout({ app }: { app: App }): ReactElement {
  const { root, rootKey } = app.engine.tree;
  const version = useAppValue(app, () => root.version);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the version stands for the root's branch
  const content = useMemo(
    () => withElements(app, root, rootKey, readStep(root.component, rootKey), childOf),
    [app, root, version],
  );
  return <>{content}</>;
}
