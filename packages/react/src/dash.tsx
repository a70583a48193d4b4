import { type DashHandle, handleOf, InlineView } from '@dash-weft/view';
import {
  type ForwardedRef,
  forwardRef,
  type ReactElement,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
} from 'react';
import { launch } from './embed/launch';
import type { DashProps } from './embed/props';
import type { Shown } from './embed/stage';

/** A Dash app: one on a server, by `url`, or one made with `defineApp`. */
export const Dash = forwardRef(function Dash(
  props: DashProps,
  ref: ForwardedRef<DashHandle>,
): ReactElement {
  const [attempt, setAttempt] = useState(0);
  const [{ running, inline, error }, setShown] = useState<Shown>({});
  const place = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });

  // The app starts after mounting, so never on a server, and anew when it is another app.
  // biome-ignore lint/correctness/useExhaustiveDependencies: other props are read as they are needed
  useEffect(() => {
    const life = new AbortController();
    const { signal } = life;
    const show = (shown: Shown) => {
      if (!signal.aborted) setShown(shown);
    };
    // StrictMode ends its first run at once. This keeps that run from making a request.
    queueMicrotask(() => {
      if (signal.aborted) return;
      launch({ latest: () => latest.current, signal, container: () => place.current, show });
    });
    return () => {
      life.abort();
      setShown({});
    };
  }, [props.url, props.app, Boolean(props.isolate), attempt]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: it reads the latest props
  useEffect(() => running?.update(), [running, props.props]);
  useImperativeHandle(ref, () => running?.handle ?? handleOf(undefined), [running]);

  let content = running ? null : props.loading;
  if (inline) content = <InlineView inline={inline} loading={props.loading} />;
  if (error) {
    const retry = () => setAttempt(attempt + 1);
    content = typeof props.error === 'function' ? props.error(error, retry) : props.error;
    if (content === undefined) content = <div role="alert">{error.message}</div>;
  }
  return (
    <>
      {content}
      {props.isolate && <div ref={place} style={{ display: 'contents' }} />}
    </>
  );
});
