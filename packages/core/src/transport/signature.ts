// A call names the Inputs and States that the page knows its callback by. The server turns it away
// if a deploy has changed them. dash_weft/_signature.py is the other half.
import type { Callback } from '../graph/callback';
import { crc32 } from './crc32';
import { isFailure } from './failure';
import type { Server } from './server';

const OUTDATED = 'This page is from another version of the app';

const signatures = new WeakMap<Callback, number>();

function signatureOf(callback: Callback): number {
  let signature = signatures.get(callback);
  if (signature === undefined) {
    const { inputs, state = [] } = callback.spec;
    const lists = [inputs, state].map((list) =>
      list.map((d) => `${d.id}.${d.property}`).join('\n'),
    );
    signature = crc32(lists.join('\n\n'));
    signatures.set(callback, signature);
  }
  return signature;
}

/** The body of a request. It is a copy, so that the app's hooks see the payload as on stock. */
export function signed<Body extends object>(server: Server, callback: Callback, body: Body): Body {
  return server.options.config.weft ? { ...body, signature: signatureOf(callback) } : body;
}

/** Whether the server turned a call away for its signature, over HTTP or over the WebSocket. */
export function isOutdated(error: unknown): boolean {
  const text = isFailure(error) ? error.body : error instanceof Error ? error.message : '';
  return text.includes(OUTDATED);
}
