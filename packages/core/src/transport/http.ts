import { partLost } from './failure';
import { gzip } from './gzip';
import { asReply, conclude, prepare } from './reply';
import { type Query, readJson, type Server } from './server';
import { signed } from './signature';
import type { Call, Updates } from './transport';

const DEFAULT_COMPRESS_THRESHOLD = 5000;

/** Sends a call's request, compressed if the callback asks for that. */
export async function post(server: Server, call: Call, query: Query, body: object = call.payload) {
  const { compress_payload, compress_threshold } = call.callback.spec;
  const { signal, measures } = call;
  const text = JSON.stringify(signed(server, call.callback, body));
  const large = text.length > (compress_threshold ?? DEFAULT_COMPRESS_THRESHOLD);
  const gzipped = compress_payload && large ? await gzip(text).catch(() => undefined) : undefined;
  const headers = gzipped && { 'Content-Encoding': 'gzip' };
  const response = await server.update(gzipped ?? text, query, { signal, headers });
  if (server.options.config.ui) {
    measures.upload = new Blob([gzipped ?? text]).size;
    // What came over the line, which may be compressed.
    measures.received = Number(response.headers.get('Content-Length'));
    readTimings(response.headers.get('Server-Timing'), measures);
  }
  return response;
}

export function readTimings(header: string | null | undefined, measures: Call['measures']): void {
  for (const [, name, ms] of header?.matchAll(/([\w-]+);dur=([\d.]+)/g) ?? []) {
    measures[name === '__dash_server' ? 'server' : `server: ${name}`] = Number(ms);
  }
}

/** One request and one reply. */
export async function callOverHttp(server: Server, call: Call, query: Query): Promise<Updates> {
  const response = await post(server, call, query);
  if (response.status === 204) return new Map();
  if (response.headers.get('Content-Type')?.includes('application/x-ndjson')) {
    return (await import('./stream').catch(partLost)).readInline(server, call, response);
  }
  const reply = asReply(await readJson(response, call.measures));
  await prepare(server, call, reply);
  return conclude(server, call, reply);
}
