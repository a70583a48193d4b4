export { openFrame } from './frame/frame';
export { type DashHandle, handleOf } from './handle';
export { HostExtension } from './host';
export { reactGlobalOf } from './index-page';
export { InlineView } from './inline/inline-view';
export { type InlineApp, startInline } from './inline/start-inline';
export { type EmbedOptions, embed, type Run, type Running } from './run';
export { runtimeOf } from './runtime-api';
export type {
  EmbedSettings,
  Fetch,
  HostSettings,
  PropChange,
  ServerSettings,
} from './settings';
export { urlStateOf } from './url-state-options';
