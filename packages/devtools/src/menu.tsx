import { type ComponentApi, type DashApp, useAppValue, useStyles } from '@dash-weft/view';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import type { ServerStatus } from './hot-reload';
import type { Journal } from './journal';
import type { LoadRecord } from './load/record';
import { Errors } from './panels/errors';
import { CallbackGraph } from './panels/graph';
import { Link, useLink } from './panels/link';
import { Timeline } from './panels/timeline';
import { STYLES } from './styles';

export interface MenuProps {
  dash: DashApp;
  api: ComponentApi;
  journal: Journal;
  load: LoadRecord | undefined;
  status(): ServerStatus | undefined;
}

const STATUS_TEXTS = {
  available: 'Server',
  unavailable: 'Server is down',
  'given up': 'Hot reload stopped',
};

/** The bar in the corner, with the panel that is open above it. */
export function Menu({
  dash: { app, config },
  api,
  journal,
  load,
  status: readStatus,
}: MenuProps): ReactElement {
  useStyles(STYLES);
  const { ExternalWrapper, devtool } = api;
  const errors = useAppValue(app, () => app.engine.store.getState().error);
  const status = useAppValue(app, readStatus);
  const isReady = useAppValue(app, () => app.phase.name === 'ready');
  const [popup, setPopup] = useState('');
  const link = useLink(app, popup === 'link');
  const gaps = link?.gaps;
  const context = useMemo(() => ({ popup, setPopup }), [popup]);
  const mild = [...errors.frontEnd, ...errors.backEnd].filter(({ level }) => level).length;
  const hasErrors = errors.count > mild;
  useEffect(() => {
    if (hasErrors) setPopup('errors');
  }, [hasErrors]);

  const button = (name: string, label: string, badge?: ReactElement) => (
    <button
      type="button"
      id={`dash-debug-menu__${name}-button`}
      className={`dash-debug-menu__button${popup === name ? ' dash-debug-menu__button--selected' : ''}`}
      aria-expanded={popup === name}
      onClick={() => setPopup(popup === name ? '' : name)}
    >
      {label}
      {badge}
    </button>
  );
  const plugins = (side: string) =>
    isReady &&
    config.dev_tools?.map((tool, i) => {
      const path = ['__dash_devtools', i];
      return (
        (tool.position ?? 'right') === side && (
          <ExternalWrapper key={path.join()} component={tool} componentPath={path} />
        )
      );
    });
  const panels: Record<string, () => ReactElement | undefined> = {
    timeline: () => <Timeline journal={journal} load={load} />,
    errors: () => <Errors errors={errors} />,
    link: () => link && <Link link={link} />,
    'callback-graph': () => (
      <CallbackGraph callbacks={app.engine.graph.callbacks} journal={journal} />
    ),
  };
  const panel = panels[popup]?.();

  return (
    <devtool.DevtoolContext.Provider value={context}>
      <aside className="weft-devtools" aria-label="Dev tools">
        {panel && (
          <section className="weft-panel" data-wide={popup === 'callback-graph'}>
            {panel}
          </section>
        )}
        <div className="dash-debug-menu">
          {plugins('left')}
          {button(
            'errors',
            'Errors',
            <>
              {hasErrors && (
                <span className="weft-count test-devtools-error-count">{errors.count - mild}</span>
              )}
              {mild > 0 && (
                <span className="weft-count weft-mild" title="Warnings">
                  {mild}
                </span>
              )}
            </>,
          )}
          {button('callback-graph', 'Callbacks')}
          {button('timeline', 'Timeline')}
          {gaps &&
            button(
              'link',
              'Link',
              gaps.length ? (
                <span className="weft-count weft-mild" title="Gaps">
                  {gaps.length}
                </span>
              ) : undefined,
            )}
          {status && (
            <output
              className={`weft-status dash-debug-menu__button dash-debug-menu__button--${status === 'available' ? status : 'unavailable'}`}
            >
              {STATUS_TEXTS[status]}
            </output>
          )}
          {plugins('right')}
        </div>
      </aside>
    </devtool.DevtoolContext.Provider>
  );
}
