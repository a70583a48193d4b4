import { Undo } from '@dash-weft/core';
import type { ReactElement } from 'react';
import type { App } from '../app';
import { useAppValue } from './context';
import { useStyles } from './styles';

const STYLES = `
:where(._dash-undo-redo){position:fixed;z-index:9999;bottom:16px;left:16px;font:13px system-ui,sans-serif}
:where(._dash-undo-redo-link){display:inline-flex;gap:6px;margin-right:6px;padding:6px 12px;border:1px solid #c5cad1;border-radius:6px;background:#fff;color:#22272e;cursor:pointer;user-select:none}`;

export function addUndo(app: App): void {
  const undo = new Undo(app.engine);
  app.engine.extensions.push(undo);
  app.undoBar = <UndoBar app={app} undo={undo} />;
}

/** Apps style this by Dash's class names, and its tests find it by Dash's tags. */
function UndoBar({ app, undo }: { app: App; undo: Undo }): ReactElement {
  useStyles(STYLES);
  const canUndo = useAppValue(app, () => undo.past.length > 0);
  const canRedo = useAppValue(app, () => undo.future.length > 0);
  const control = (name: 'undo' | 'redo', icon: string) => (
    // biome-ignore lint/a11y/useSemanticElements: see above
    <span
      className="_dash-undo-redo-link"
      role="button"
      tabIndex={0}
      onClick={() => undo[name]()}
      onKeyDown={({ key }) => (key === 'Enter' || key === ' ') && undo[name]()}
    >
      <div className={`_dash-icon-${name}`} aria-hidden>
        {icon}
      </div>
      <div className="_dash-undo-redo-label">{name}</div>
    </span>
  );
  return (
    <div className="_dash-undo-redo">
      {canUndo && control('undo', '↶')}
      {canRedo && control('redo', '↷')}
    </div>
  );
}
