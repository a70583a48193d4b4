export {
  browserHistory,
  type HistoryAdapter,
  memoryHistory,
  withoutLogin,
} from './address/history';
export type { LinkStore } from './codec/pack';
export type { Selector, TrackMark } from './fields/selection';
export { UrlStateLoader } from './loader';
export type { UrlStateOptions } from './options';
export type { Explanation } from './plan/explain';
export type { Gap } from './plan/gaps';
export type { UrlState } from './url-state';
