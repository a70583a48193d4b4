import { badStatus, failure } from '../failure';
import { readTimings } from '../http';
import { asReply, conclude, prepare } from '../reply';
import { readJson, type Server } from '../server';
import type { Call, Updates } from '../transport';
import type { Answer } from './entry';
import type { NamedValues } from './upload';

/** Does with an answer what `callOverHttp` does with a response. */
export async function readAnswer(
  server: Server,
  named: NamedValues,
  call: Call,
  { frame: { status, location, timing, kept }, text, measures }: Answer,
): Promise<Updates> {
  Object.assign(call.measures, measures);
  readTimings(timing, call.measures);
  if (status === 204) return new Map();
  if (location && status >= 300 && status < 400)
    throw failure('session', `The server redirected to ${location}.`, status, text);
  if (status >= 300) throw badStatus(status, text);
  const reply = asReply(await readJson({ status, text: async () => text } as Response));
  if (kept) named.sawReply(kept, reply);
  await prepare(server, call, reply);
  return conclude(server, call, reply);
}

/** A guard has turned the call away, with an answer that only a request of its own can act on. */
export function needsBrowser({ frame: { status, challenge }, text }: Answer): boolean {
  if (status === 307 || status === 308 || (status === 401 && challenge)) return true;
  return (status === 401 || status === 400) && text.includes('JWT Expired');
}
