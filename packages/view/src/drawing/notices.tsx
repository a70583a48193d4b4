import { dismissed, type Notice } from '@dash-weft/core';
import { type ReactElement, useEffect, useState } from 'react';
import type { App } from '../app';
import { useAppValue } from './context';
import { useStyles } from './styles';

const DONE_SHOWN_MS = 2500;

/** `:where` has no specificity, so any rule of the app's wins. */
const STYLES = `
:where(.weft-notices){position:fixed;z-index:10001;inset:auto 16px 16px;display:grid;gap:8px;justify-items:center;pointer-events:none}
:where(.weft-notice){display:flex;gap:12px;align-items:center;max-width:40rem;padding:10px 14px;border-radius:8px;background:#22272e;color:#fff;font:14px/1.4 system-ui,sans-serif;box-shadow:0 4px 16px #0004;pointer-events:auto;overflow-wrap:anywhere}
:where(.weft-notice button){flex:none;padding:3px 10px;border:1px solid #fff8;border-radius:6px;background:none;color:inherit;font:inherit;cursor:pointer}
@media print{:where(.weft-notices){display:none}}`;

export function Notices({ app }: { app: App }): ReactElement | null {
  const notices = useAppValue(app, () => app.engine.store.getState().notices);
  return notices.length && app.options.notices !== false ? (
    <List app={app} notices={notices} />
  ) : null;
}

function List({ app, notices }: { app: App; notices: Notice[] }): ReactElement {
  useStyles(STYLES);
  return (
    <div className="weft-notices">
      {notices.map((notice) => (
        <Item key={notice.kind} app={app} kind={notice.kind} text={notice.text} />
      ))}
    </div>
  );
}

function Item({ app, kind, text }: Notice & { app: App }): ReactElement | null {
  const [shown, setShown] = useState(false);
  const dismiss = () => app.engine.store.dispatch(dismissed(kind));
  const retry = () => app.outage?.retry();

  // biome-ignore lint/correctness/useExhaustiveDependencies: the app hears of each notice once
  useEffect(() => {
    const detail = { kind, text, dismiss, retry };
    setShown(dispatchEvent(new CustomEvent('weft:notice', { detail, cancelable: true })));
    const timer = kind === 'done' ? setTimeout(dismiss, DONE_SHOWN_MS) : undefined;
    return () => clearTimeout(timer);
  }, [kind, text]);

  if (!shown) return null;
  const button = (label: string, onClick: () => void, name?: string) => (
    <button type="button" onClick={onClick} aria-label={name}>
      {label}
    </button>
  );
  const isMild = kind === 'link' || kind === 'done';
  return (
    <div className="weft-notice" data-kind={kind} role={isMild ? 'status' : 'alert'}>
      <span>{text}</span>
      {kind === 'unreachable' && button('Retry', retry)}
      {(kind === 'session' || kind === 'redeployed') && button('Reload', () => location.reload())}
      {kind !== 'done' && button('×', dismiss, 'Dismiss')}
    </div>
  );
}
