/** The text of a file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(source: string | Uint8Array): string {
  if (typeof source === 'string') return source.replace(/^\uFEFF/, '');
  const [first, second] = source;
  // YAML begins with an ASCII character, so a zero byte there means UTF-16.
  let encoding = 'utf-8';
  if (first === 0xff || second === 0) encoding = 'utf-16le';
  else if (first === 0xfe || first === 0) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(source);
  } catch {
    const [readable = ''] = new TextDecoder(encoding).decode(source).split('\uFFFD');
    const line = readable.split('\n').length;
    throw Object.assign(
      new Error(`This is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`),
      { line },
    );
  }
}
