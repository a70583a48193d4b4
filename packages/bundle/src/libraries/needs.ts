/** The namespaces of the components anywhere in a value. */
export function namespacesIn(value: unknown): Set<unknown> {
  const found = new Set<unknown>();
  // A clientside function may return a value that holds itself.
  const objects = new Set([value]);
  for (const one of objects) {
    if (typeof one !== 'object' || !one || ArrayBuffer.isView(one)) continue;
    if ('namespace' in one) found.add(one.namespace);
    for (const inner of Object.values(one)) if (typeof inner === 'object') objects.add(inner);
  }
  return found;
}
