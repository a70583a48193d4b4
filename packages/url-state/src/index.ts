export { browserHistory, type HistoryAdapter, memoryHistory } from './address/history';
export type { LinkStore } from './codec/pack';
export { isSecret, type Selector, type TrackMark } from './fields/selection';
export { UrlState, type UrlStateOptions } from './url-state';
