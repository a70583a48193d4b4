import { formatBytes } from '../savings';

/** A request or a callback that the first view waited for. Times are in ms since the visit began. */
export interface Step {
  name: string;
  kind: 'page' | 'layout' | 'callback' | 'package' | 'other';
  start: number;
  end: number;
  /** The part of that time before the reply began. */
  waited: number;
  /** What the network carries on a first visit. Undefined if another site keeps that to itself. */
  bytes?: number;
}

/** The author's own network is often far quicker than a visitor's, so sizes are judged by this one. */
const BYTES_PER_MS = 20e6 / 8e3;

export const formatTime = (ms: number) =>
  ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;

/** One sentence on what held up the first view the most. */
export function causeOf(steps: readonly Step[], viewAt: number): string {
  const packages = steps.filter(({ kind }) => kind === 'package');
  const bytes = packages.reduce((sum, step) => sum + (step.bytes ?? 0), 0);
  const ownWork = viewAt - timeCovered(steps);
  const causes: Cause[] = [
    ...steps.filter(({ kind }) => kind !== 'package').flatMap(causesIn),
    bySize('the scripts and styles of installed packages', bytes),
    { ms: ownWork, text: `the browser, which ran scripts and drew for ${formatTime(ownWork)}` },
  ];
  const longest = causes.reduce((most, one) => (one.ms > most.ms ? one : most));
  return `The first view waits longest for ${longest.text}.`;
}

interface Cause {
  ms: number;
  text: string;
}

function bySize(what: string, bytes: number): Cause {
  const ms = bytes / BYTES_PER_MS;
  return { ms, text: `${what}: ${formatBytes(bytes)} take ${formatTime(ms)} at 20 Mbit/s` };
}

function causesIn({ name, kind, waited, bytes = 0 }: Step): Cause[] {
  const names: Partial<Record<Step['kind'], string>> = {
    page: 'the page',
    layout: 'the layout',
    callback: `the callback for ${name}`,
  };
  const what = names[kind] ?? name;
  const slow = `${what}, which took ${formatTime(waited)} to answer`;
  return [{ ms: waited, text: slow }, bySize(what, bytes)];
}

/** How long at least one step was under way. */
function timeCovered(steps: readonly Step[]): number {
  let [covered, reached] = [0, 0];
  for (const { start, end } of [...steps].sort((a, b) => a.start - b.start)) {
    covered += Math.max(0, end - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return covered;
}
