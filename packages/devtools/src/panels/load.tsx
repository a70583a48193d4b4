import { type ReactElement, useEffect, useState } from 'react';
import { causeOf, formatTime, type Step } from '../load/cause';
import type { LoadRecord } from '../load/record';
import { formatBytes } from '../savings';

/** What held up the first view. It opens to show what came when, and how large it was. */
export function Load({ record }: { record: LoadRecord }): ReactElement | null {
  const [viewAt, setViewAt] = useState<number>();
  const [open, setOpen] = useState(false);
  useEffect(() => void record.viewed.then(setViewAt), [record]);
  if (viewAt === undefined) return null;
  const steps = record.steps(viewAt);
  return (
    <div className="weft-load">
      <button
        type="button"
        className="weft-row"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <span>Page load</span>
        <span className="weft-verdict">first view after {formatTime(viewAt)}</span>
      </button>
      {[causeOf(steps, viewAt), ...record.notes()].map((text) => (
        <p key={text} className="weft-summary">
          {text}
        </p>
      ))}
      {open && <Steps steps={steps} viewAt={viewAt} />}
    </div>
  );
}

function Steps({ steps, viewAt }: { steps: Step[]; viewAt: number }): ReactElement {
  const share = (ms: number) => `${(100 * Math.min(ms, viewAt)) / viewAt}%`;
  return (
    <table>
      <thead>
        <tr>
          <th>What</th>
          <th>Size</th>
          <th>Arrived</th>
          <th>Under way</th>
        </tr>
      </thead>
      <tbody>
        {steps.map(({ name, start, end, bytes }) => (
          <tr key={`${name} ${start} ${end}`}>
            <td title={name}>{name}</td>
            <td>{bytes ? formatBytes(bytes) : ''}</td>
            <td>{formatTime(end)}</td>
            <td>
              <div
                className="weft-load-bar"
                style={{ marginLeft: share(start), width: share(Math.min(end, viewAt) - start) }}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
