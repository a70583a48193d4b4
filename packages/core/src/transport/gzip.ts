export function gzip(content: string | Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  const zipped = new Response(content).body?.pipeThrough(new CompressionStream('gzip'));
  return new Response(zipped).arrayBuffer();
}
