import { isRecord, preview } from '../layout/component';
import { splitPropKey } from '../layout/ids';
import type { Resource } from './config';
import { partLost } from './failure';
import type { Server } from './server';
import { type Call, fromResponse, type Updates } from './transport';

/** The body of a 200, or one frame of a stream. */
export interface Reply {
  multi?: boolean;
  response?: unknown;
  sideUpdate?: unknown;
  dist?: Resource[];
  done?: boolean;
  error?: string | { message?: string };
}

export function asReply<R extends Reply>(body: unknown): R {
  if (!isRecord(body)) throw new Error(`The reply is not an object, but ${preview(body)}`);
  return body as R;
}

/** Loads the libraries that a reply needs, and writes its side updates. */
export async function prepare(server: Server, call: Call, reply: Reply): Promise<void> {
  if (reply.dist) await Promise.all(reply.dist.map(server.options.loadResource)).catch(partLost);
  if (reply.sideUpdate) call.side(fromResponse(reply.sideUpdate));
}

/** The Outputs of a last reply. */
export function conclude(server: Server, call: Call, reply: Reply): Updates {
  const { payload, callback } = call;
  const { response } = reply;
  if (typeof reply.error === 'string') throw new Error(reply.error);
  server.options.hooks.request_post?.(payload, response);
  if (response === undefined && (reply.sideUpdate || !callback.outputs.length)) return new Map();
  // django-plotly-dash may still answer in the form of Dash 1.
  if (!reply.multi && isRecord(response) && 'props' in response) {
    return fromResponse({ [splitPropKey(payload.output)[0]]: response.props });
  }
  return fromResponse(response);
}
