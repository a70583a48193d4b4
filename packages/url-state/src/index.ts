export { browserHistory, type HistoryAdapter, memoryHistory } from './address/history';
export type { LinkStore } from './codec/pack';
export type { Selector, TrackMark } from './fields/selection';
export { isSecret } from './libraries/table';
export type { Gap } from './links/gaps/gap';
export type { UrlStateOptions } from './options';
export { UrlState } from './url-state';
