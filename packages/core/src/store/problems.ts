/** Something that went wrong, in words for the app's developer. */
export interface Problem {
  side: 'frontEnd' | 'backEnd';
  /** One line that names the component or the callback. */
  message: string;
  /** The cause, if the message does not hold it. */
  summary?: string;
  /** A traceback, the server's page, or advice. */
  detail?: string;
  cause?: unknown;
  /** The app works, though perhaps not as meant. `tolerated` is an error that Dash lets pass. */
  level?: 'warning' | 'tolerated';
}

/** A problem as `dash.testing` expects to find it in the store. */
export interface StoredProblem {
  serial: number;
  timestamp: number;
  level?: Problem['level'];
  error: { message: string; summary?: string; html?: string };
}

export function problemFrom(side: Problem['side'], context: string, error: unknown): Problem {
  const known = error instanceof Error;
  const message = `${context}: ${known ? error.message : String(error)}`;
  return { side, message, detail: known ? error.stack : undefined, cause: error };
}

export function logProblem({ message, summary, detail, cause, level }: Problem): void {
  const isPage = detail?.trimStart().startsWith('<');
  const lines = [message, summary, cause || isPage || detail === summary ? '' : detail];
  const text = lines.filter(Boolean).join('\n');
  if (level === 'warning') console.warn(text);
  else if (cause) console.error(text, cause);
  else console.error(text);
}
