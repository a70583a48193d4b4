import type { ReactElement, ReactNode, SyntheticEvent } from 'react';
import { AppView } from '../../drawing/app-view';
import type { InlineApp } from './start-inline';

export interface InlineViewProps {
  inline: Pick<InlineApp, 'app' | 'heard'>;
  loading?: ReactNode;
}

/** An app among the host's elements. React tells which events are the app's, in its portals too. */
export function InlineView({ inline, loading = null }: InlineViewProps): ReactElement {
  const { app, heard } = inline;
  const note = ({ nativeEvent, currentTarget }: SyntheticEvent) => {
    app.lastEvent = nativeEvent;
    heard?.(nativeEvent, currentTarget);
  };
  return (
    <div
      style={{ display: 'contents' }}
      onClickCapture={note}
      onKeyDownCapture={note}
      onKeyPressCapture={note}
      onInputCapture={note}
      onSubmitCapture={note}
      onPointerDownCapture={note}
    >
      <AppView app={app} loading={loading} failed={loading} />
    </div>
  );
}
