import { type Callback, describeCallback } from '@dash-weft/core';
import { linksOf } from '@dash-weft/view';
import { type ReactElement, useMemo, useState } from 'react';
import type { Journal } from '../journal';
import { around, draw, MAX_DRAWN, matches } from './graph-model';

const MAX_LISTED = 100;

/** A small app is drawn whole. In a large one, search picks a callback and its neighbours are drawn. */
export function CallbackGraph({
  callbacks: all,
  journal,
}: {
  callbacks: readonly Callback[];
  journal: Journal;
}) {
  const callbacks = useMemo(() => all.filter((callback) => !callback.spec.hidden), [all]);
  const links = useMemo(() => linksOf(callbacks), [callbacks]);
  const [search, setSearch] = useState('');
  const [chosen, choose] = useState<Callback>();
  const found = useMemo(
    () => callbacks.filter((callback) => matches(callback, search)),
    [callbacks, search],
  );
  const focus = chosen ?? found[0];
  const centre = callbacks.length > MAX_DRAWN ? focus : undefined;
  const drawing = useMemo(
    () => draw(centre ? around(centre, links) : callbacks.slice(0, MAX_DRAWN)),
    [centre, links, callbacks],
  );
  if (!callbacks.length) return <p className="weft-empty">This app has no callbacks.</p>;
  return (
    <div className="weft-graph">
      <div className="weft-graph-list">
        <input
          type="search"
          aria-label="Find a callback"
          placeholder={`Find among ${callbacks.length} callbacks`}
          value={search}
          onChange={({ target }) => {
            setSearch(target.value);
            choose(undefined);
          }}
        />
        <ul className="weft-list">
          {found.slice(0, MAX_LISTED).map((callback) => (
            <li key={callback.index}>
              <button
                type="button"
                className="weft-row"
                aria-current={callback === focus}
                onClick={() => choose(callback)}
              >
                {describeCallback(callback)}
              </button>
            </li>
          ))}
          {found.length > MAX_LISTED && (
            <li className="weft-empty">{found.length - MAX_LISTED} more. Search to narrow.</li>
          )}
        </ul>
      </div>
      <div className="weft-graph-view">
        {focus && <Totals callback={focus} journal={journal} />}
        <svg width={drawing.width} height={drawing.height} role="img" aria-label="Callback graph">
          {drawing.lines.map(({ key, points, isState }) => (
            <polyline key={key} points={points} strokeDasharray={isState ? '3 3' : undefined} />
          ))}
          {drawing.boxes.map(({ key, label, callback, x, y, width, height }) => (
            <g
              key={key}
              className={callback ? 'weft-callback' : 'weft-prop'}
              aria-current={callback !== undefined && callback === focus}
              ref={
                callback && callback === centre
                  ? (box) => void box?.scrollIntoView({ block: 'nearest', inline: 'center' })
                  : undefined
              }
              onPointerDown={() => callback && choose(callback)}
            >
              <rect
                x={x - width / 2}
                y={y - height / 2}
                width={width}
                height={height}
                rx={callback ? 12 : 4}
              />
              <text x={x} y={y + 4}>
                {label}
              </text>
            </g>
          ))}
        </svg>
      </div>
    </div>
  );
}

function Totals({ callback, journal }: { callback: Callback; journal: Journal }): ReactElement {
  const { calls = 0, ms = 0 } = journal.totals.get(callback) ?? {};
  return (
    <p className="weft-summary">
      {describeCallback(callback)}: {calls} {calls === 1 ? 'call' : 'calls'}
      {calls > 0 && `, ${(ms / calls).toFixed(1)} ms on average`}
    </p>
  );
}
