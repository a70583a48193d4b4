import { Fragment, type ReactElement, useEffect, useState } from 'react';
import type { Entry, Journal } from '../journal';
import type { LoadRecord } from '../load/record';
import { formatBytes } from '../savings';
import { Load } from './load';

/** Each call and each call that did not happen, newest first. */
export function Timeline({ journal, load }: { journal: Journal; load?: LoadRecord }): ReactElement {
  const [entries, setEntries] = useState(journal.entries);
  const [search, setSearch] = useState('');
  useEffect(() => {
    const stop = journal.subscribe(() => setEntries(journal.entries));
    return () => void stop();
  }, [journal]);
  const found = entries.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  return (
    <>
      <input
        type="search"
        aria-label="Find a call"
        placeholder="Find by Output"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      {load && !search && <Load record={load} />}
      <Advice entries={found} />
      <ul className="weft-list weft-timeline">
        {found.map((entry) => (
          <Item key={entry.serial} entry={entry} />
        ))}
      </ul>
      {!found.length && <p className="weft-empty">No calls.</p>}
    </>
  );
}

/** What `fast` would save the calls that are listed. */
function Advice({ entries }: { entries: Entry[] }): ReactElement | null {
  const savings = entries.flatMap(({ wouldSave = [] }) => wouldSave);
  const of = (name: string) => savings.filter(({ feature }) => feature === name);
  const bytes = (name: string) => of(name).reduce((sum, saving) => sum + (saving.bytes ?? 0), 0);
  const parts = [
    bytes('upload') && `send ${formatBytes(bytes('upload'))} less`,
    bytes('download') && `receive ${formatBytes(bytes('download'))} less`,
    of('batch').length && `share requests among ${of('batch').length} of these calls`,
    of('ahead').length && `run ${of('ahead').length} of these calls ahead`,
  ].filter(Boolean);
  if (!parts.length) return null;
  return (
    <p className="weft-empty weft-advice">
      <code>Weft(fast=True)</code> would {new Intl.ListFormat('en').format(parts.map(String))}.
    </p>
  );
}

function Item({ entry: { name, verdict, brief, facts } }: { entry: Entry }): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <li>
      <button
        type="button"
        className="weft-row"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <span>{name}</span>
        <span className="weft-verdict" data-verdict={verdict}>
          {verdict}: {brief}
        </span>
      </button>
      {open && (
        <dl className="weft-facts">
          {facts.map(([label, text]) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{text}</dd>
            </Fragment>
          ))}
        </dl>
      )}
    </li>
  );
}
