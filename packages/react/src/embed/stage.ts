import type { InlineApp, Running } from '@dash-weft/view';

/** What `<Dash>` has to show. An app in a frame is drawn by the frame. */
export interface Shown {
  running?: Pick<Running, 'handle' | 'update'>;
  inline?: Pick<InlineApp, 'app' | 'heard'>;
  error?: Error;
}

/** What a mounted `<Dash>` offers the app that it starts. */
export interface Stage {
  signal: AbortSignal;
  /** The element for the frame of an isolated app. */
  container(): Element | null;
  show(shown: Shown): void;
}
