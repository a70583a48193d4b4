/** A request that got no usable reply. */
export interface Failure extends Error {
  failure: 'unreachable' | 'session' | 'server';
  /** Zero if there was no reply at all. */
  status: number;
  body: string;
  /** The URL of the lazy part that did not load. */
  script?: string;
  /** The server, or what stands in front of it, turned the request down on purpose. */
  refused?: boolean;
}

export function failure(kind: Failure['failure'], message: string, status = 0, body = ''): Failure {
  return Object.assign(new Error(message), { failure: kind, status, body });
}

/** Not a class, as code that is loaded on demand would have a class of its own. */
export function isFailure(error: unknown): error is Failure {
  return error instanceof Error && 'failure' in error;
}

export const noReply = () => failure('unreachable', 'Callback failed: the server did not respond.');

/** For the `catch` of a script that is loaded on demand, which may reject with a plain error. */
export function partLost(error: Error): never {
  throw isFailure(error) ? error : failure('unreachable', error.message);
}

export function badStatus(status: number, body: string): Failure {
  if (status === 401 || status === 403) {
    return failure('session', `The server refused the request (HTTP ${status}).`, status, body);
  }
  // These come from a proxy. From 520 on they are Cloudflare's.
  const refused = status === 413 || status === 429;
  const isDown = status === 408 || (status >= 502 && status <= 504) || status >= 520;
  const kind = refused || isDown ? 'unreachable' : 'server';
  const message = `The server answered HTTP ${status}.`;
  return Object.assign(failure(kind, message, status, body), { refused });
}
