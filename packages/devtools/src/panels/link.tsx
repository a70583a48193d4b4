import { idKey } from '@dash-weft/core';
import type { App } from '@dash-weft/view';
import { type ReactElement, useEffect, useState } from 'react';
import { callbacksALinkStarts, type Explanation, explainControls } from '../link/explain';

const AFTER_MS = 300;
const MAX_ROWS = 300;

/**
 * What is known of the present link, kept current. Undefined if the app keeps nothing in the URL.
 * While the panel is closed, the controls are left out. Each callback that a link can start gets one warning.
 */
export function useLink({ engine, urlState }: App, isOpen: boolean): Explanation | undefined {
  const [link, setLink] = useState<Explanation>();
  const [warned] = useState(() => new Set<string>());
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const look = async () => {
      timer = undefined;
      const loaded = urlState?.loaded;
      if (!loaded?.isActive) return;
      const inspection = await loaded.inspect(isOpen);
      const controls = isOpen ? explainControls(engine, inspection) : [];
      const callbacks = callbacksALinkStarts(engine, inspection);
      setLink({ gaps: inspection.plan.gaps, controls, callbacks });
      for (const { name, triggers } of callbacks.filter(({ name }) => !warned.has(name))) {
        warned.add(name);
        const message =
          `Opening a link can run the callback for ${name}, by ${triggers.join(', ')}. ` +
          'If it saves or sends anything, name that control in `exclude`, or leave that button out of `replay`.';
        engine.report({ side: 'frontEnd', message, level: 'warning' });
      }
    };
    const stop = engine.store.subscribe(() => {
      timer ??= setTimeout(look, AFTER_MS);
    });
    timer = setTimeout(look, isOpen ? 0 : AFTER_MS);
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [engine, urlState, isOpen, warned]);
  return link;
}

export function Link({ link }: { link: Explanation }): ReactElement {
  return (
    <div className="weft-link">
      <Gaps gaps={link.gaps} />
      <Controls controls={link.controls} />
      <Callbacks callbacks={link.callbacks} />
    </div>
  );
}

function Gaps({ gaps }: Pick<Explanation, 'gaps'>): ReactElement {
  if (!gaps.length) return <p className="weft-empty">The link holds the whole view.</p>;
  return (
    <ul className="weft-list">
      {gaps.map(({ id, prop, reason, remedy }) => {
        const name = id === null ? prop : `${idKey(id)}.${prop}`;
        return (
          <li key={name}>
            <strong className="weft-row">{name}</strong>
            <p className="weft-summary">The reader will not see {reason}.</p>
            <code className="weft-remedy">{remedy}</code>
          </li>
        );
      })}
    </ul>
  );
}

function Controls({ controls }: Pick<Explanation, 'controls'>): ReactElement | null {
  const [filter, setFilter] = useState('');
  if (!controls.length) return null;
  const rows = controls
    .map((control, place) => ({ ...control, place }))
    .filter(({ component, prop }) => `${component} ${prop}`.toLowerCase().includes(filter))
    .sort((a, b) => Number(b.isIn) - Number(a.isIn));
  return (
    <section aria-label="Controls">
      <h3>
        Controls
        <input
          type="search"
          placeholder="Find a control"
          aria-label="Find a control"
          onChange={({ target }) => setFilter(target.value.toLowerCase())}
        />
      </h3>
      <table>
        <tbody>
          {rows.slice(0, MAX_ROWS).map(({ component, prop, key, isIn, reason, place }) => (
            <tr key={place} data-in={isIn} title={key && `Its key is ${key}`}>
              <td>{isIn ? 'In' : 'Out'}</td>
              <td>
                {component} <code>{prop}</code>
              </td>
              <td>{reason}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MAX_ROWS && <p>And {rows.length - MAX_ROWS} more. Search to find them.</p>}
    </section>
  );
}

function Callbacks({ callbacks }: Pick<Explanation, 'callbacks'>): ReactElement | null {
  if (!callbacks.length) return null;
  return (
    <section aria-label="Callbacks that a link can start">
      <h3>Callbacks that a link can start</h3>
      <p>
        A page load does not run these. If one saves or sends anything, name its control in{' '}
        <code>exclude</code>, or leave its button out of <code>replay</code>.
      </p>
      <table>
        <tbody>
          {callbacks.map(({ name, triggers }) => (
            <tr key={name + triggers}>
              <td>
                <code>{name}</code>
              </td>
              <td>by {triggers.join(', ')}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
