import { AppView } from '@dash-weft/view';
import {
  type ForwardedRef,
  forwardRef,
  type MouseEvent,
  type ReactElement,
  type SyntheticEvent,
  useImperativeHandle,
  useState,
} from 'react';
import { type DashHandle, handleOf } from './embed/handle';
import { useHostProps } from './embed/host-props';
import type { DashProps } from './embed/props';
import { useLaunch } from './embed/use-launch';

/** A Dash app: one on a server, by `url`, or one made with `defineApp`. */
export const Dash = forwardRef(function Dash(
  props: DashProps,
  ref: ForwardedRef<DashHandle>,
): ReactElement {
  const [attempt, setAttempt] = useState(0);
  const { app, address, error } = useLaunch(props, attempt);
  useHostProps(app, props.props);
  useImperativeHandle(ref, () => handleOf(app), [app]);

  if (error) {
    const shown =
      typeof props.error === 'function'
        ? props.error(error, () => setAttempt(attempt + 1))
        : props.error;
    return <>{shown === undefined ? <div role="alert">{error.message}</div> : shown}</>;
  }
  if (!app) return <>{props.loading}</>;
  const note = (event: SyntheticEvent) => {
    app.lastEvent = event.nativeEvent;
  };
  const onClick = (event: MouseEvent) => {
    note(event);
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[href]');
    const isPlain = !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
    if (!link || !isPlain || !address?.follow(link)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div
      style={{ display: 'contents' }}
      onClickCapture={onClick}
      onKeyDownCapture={note}
      onKeyPressCapture={note}
      onInputCapture={note}
      onSubmitCapture={note}
      onPointerDownCapture={note}
    >
      <AppView app={app} loading={props.loading ?? null} failed={props.loading ?? null} />
    </div>
  );
});
