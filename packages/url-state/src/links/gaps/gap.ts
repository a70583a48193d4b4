import type { Id } from '@dash-weft/core';

/** Something that the view rests on and its link does not hold. */
export interface Gap {
  /** Of the component. Null if it has none. */
  id: Id | null;
  prop: string;
  /** What the reader will miss, in words for the person who sends the link. */
  reason: string;
  /** For the developer: the line of Python that would close it, or a comment on why none can. */
  remedy: string;
}
