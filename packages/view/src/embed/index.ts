export { openFrame } from './frame/frame';
export { type DashHandle, handleOf } from './handle';
export { HostExtension } from './host';
export { reactGlobalOf } from './index-page';
export { InlineView } from './inline/inline-view';
export { type InlineApp, startInline } from './inline/start-inline';
export { followingAddress } from './moves/components';
export { InnerAddress, toPageText } from './moves/inner-address';
export { keepPageInLink } from './moves/keep-page';
export { Moves } from './moves/moves';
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
