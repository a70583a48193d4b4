export type { HistoryAdapter } from './address/address-bar';
export type { LinkStore } from './codec/pack';
export type { Choice, TrackMark } from './fields/selection';
export type { Screen, UrlStateEnvironment, UrlStateOptions } from './options';
export type { Gap } from './plan/gaps';
export type { LinkPlan } from './plan/plan-link';
export type { Subject } from './provenance/action';
export { type Inspection, UrlState } from './url-state';
