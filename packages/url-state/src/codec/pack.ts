import { fromBase64, toBase64 } from './base64';

/** The longest query that a link may hold, in bytes, before it is compressed. */
export const MAX_STATE_BYTES = 1_000_000;

/** Format 1, compressed: the readable query, through raw DEFLATE and URL-safe Base64. */
const COMPRESSED = '1z.';
/** Format 1, stored: the id under which the link store has the compressed form. */
const STORED = '1s.';

/** The link store of the Python plugin. */
export interface LinkStore {
  put(compressed: string): Promise<string>;
  /** Undefined if it has no such id. */
  get(id: string): Promise<string | undefined>;
}

export async function compress(query: string): Promise<string> {
  if (query.length > MAX_STATE_BYTES)
    throw new Error('This view is too large for a link (over 1 MB).');
  const stream = new Blob([query]).stream().pipeThrough(new CompressionStream('deflate-raw'));
  return COMPRESSED + toBase64(new Uint8Array(await new Response(stream).arrayBuffer()));
}

export async function shorten(compressed: string, store: LinkStore): Promise<string> {
  return STORED + (await store.put(compressed));
}

/** Gives the readable query of either form. What it throws is worded for the person. */
export async function unpack(packed: string, store: LinkStore | undefined): Promise<string> {
  if (packed.startsWith(COMPRESSED)) return inflate(packed.slice(COMPRESSED.length));
  if (!packed.startsWith(STORED))
    throw new Error('This link is damaged, or from a newer version of the app.');
  const compressed = await store?.get(packed.slice(STORED.length)).catch(() => {
    throw new Error('The view behind this link cannot be fetched just now.');
  });
  if (!compressed) throw new Error('The server does not know the view behind this link.');
  return unpack(compressed, undefined);
}

async function inflate(base64: string): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  let size = 0;
  try {
    const bytes = fromBase64(base64);
    // The platform inflates all of a piece at once, so small pieces are what bounds the memory.
    let at = 0;
    const pieces = new ReadableStream<BufferSource>({
      pull(controller) {
        if (at < bytes.length) controller.enqueue(bytes.subarray(at, at + 1024));
        else controller.close();
        at += 1024;
      },
    });
    const reader = pieces.pipeThrough(new DecompressionStream('deflate-raw')).getReader();
    while (size <= MAX_STATE_BYTES) {
      const { value } = await reader.read();
      if (!value) return text + decoder.decode();
      size += value.length;
      text += decoder.decode(value, { stream: true });
    }
    await reader.cancel();
  } catch {
    throw new Error('This link is cut short or damaged.');
  }
  throw new Error('This link holds more than the limit of 1 MB.');
}
