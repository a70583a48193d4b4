export { browserHistory, type HistoryAdapter, memoryHistory } from './address/history';
export type { LinkStore } from './codec/pack';
export type { Selector, TrackMark } from './fields/selection';
export type { Gap } from './gaps/gap';
export { isSecret } from './libraries/table';
export { UrlState, type UrlStateOptions } from './url-state';
