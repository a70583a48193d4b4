import { idKey } from '@dash-weft/core';
import type { App } from '@dash-weft/view';
import { type ReactElement, useEffect, useState } from 'react';

type Gap = Awaited<ReturnType<NonNullable<App['urlState']>['gaps']>>[number];

const AFTER_MS = 300;

/** The gaps of the present link, kept current. Undefined if the app keeps nothing in the URL. */
export function useGaps({ engine, urlState }: App): Gap[] | undefined {
  const [gaps, setGaps] = useState<Gap[]>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const look = () => {
      timer = undefined;
      if (urlState?.isActive) urlState.gaps().then(setGaps, () => {});
    };
    const soon = () => {
      timer ??= setTimeout(look, AFTER_MS);
    };
    const stop = engine.store.subscribe(soon);
    soon();
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [engine, urlState]);
  return gaps;
}

export function Gaps({ gaps }: { gaps: Gap[] }): ReactElement {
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
