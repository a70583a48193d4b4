import type { Call, Updates } from '../transport';
import type { Parcel } from './parcel';
import type { AnswerFrame } from './wire';

/** Dash's reply to one call. */
export interface Answer {
  frame: AnswerFrame;
  text: string;
  measures: Record<string, number>;
}

/** A call in a batch: one that the page makes, or one that it expects to make. */
export interface Entry {
  readonly parcel: Parcel;
  /** It goes with all its values, as the server has missed one. */
  inFull?: boolean;
  /** Only for an expected call. The fields are those of a `Step` of the plan. */
  readonly follows?: { after: Entry[]; due: boolean; yields: boolean };
}

/** A call that the page makes, until it has a result. */
export interface Outgoing extends Entry {
  readonly call: Call;
  /** It goes as a plain Dash request. */
  isPlain: boolean;
  resolve(result: Promise<Updates>): void;
}

/**
 * What became of an entry. Only one that has an answer has run. `missed` is for want of a named
 * value, `unrun` for want of time, and `refused` if the server takes no batch.
 */
export type Fate = Answer | 'missed' | 'unrun' | 'refused';
