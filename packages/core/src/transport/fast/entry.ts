import type { Parcel } from './parcel';
import type { AnswerFrame, GuessFrame } from './wire';

/** Dash's reply to one call. */
export interface Answer {
  frame: AnswerFrame;
  text: string;
  /** On the clock of `performance.now()`. */
  at: number;
  measures: Record<string, number>;
}

/** What became of a call. Only one that has an answer has run. */
export type Fate = Answer | 'missed' | 'refused';

/** A call in a batch: one that the page makes, or one that it expects to make. */
export class Entry {
  /** Rejects if the call may have run, and its answer was lost. */
  readonly fate: Promise<Fate>;
  settle!: (fate: Fate) => void;
  fail!: (error: unknown) => void;
  /** Set as soon as it has come. */
  answer: Answer | undefined;
  /** How the server completed an expected call, once it has. `fed` is by slot. */
  guess: { changed: GuessFrame['changed']; fed: Map<number, Entry> } | undefined;
  /** It goes with all its values, as the server has missed one. */
  inFull = false;

  constructor(
    readonly parcel: Parcel,
    /** Only for an expected call. */
    readonly follows?: { after: Entry[]; due: boolean; yields: boolean },
  ) {
    this.fate = new Promise((resolve, reject) => {
      this.settle = resolve;
      this.fail = reject;
    });
    // Nobody waits for a guess that is not taken.
    this.fate.catch(() => {});
  }
}
