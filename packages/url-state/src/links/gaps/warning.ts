import type { Gap } from './gap';

const MAX_GAPS_TOLD = 3;

/** What to tell the person who copies a link with these gaps. It is empty if there are none. */
export function warningOf(gaps: readonly Gap[]): string {
  const reasons = [...new Set(gaps.map(({ reason }) => reason))];
  const listed = reasons.slice(0, MAX_GAPS_TOLD).join('; ');
  const more = reasons.length > MAX_GAPS_TOLD ? '; and more' : '';
  return listed && `Whoever opens it will not see ${listed}${more}.`;
}
