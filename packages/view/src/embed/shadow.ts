/** Puts a value in front of a method until `signal` is aborted. Routers have often put their own there. */
export function shadow(owner: object, name: string, value: unknown, signal: AbortSignal): void {
  const before = Object.getOwnPropertyDescriptor(owner, name);
  Object.defineProperty(owner, name, { value, configurable: true, writable: true });
  signal.addEventListener('abort', () => {
    if (before) Object.defineProperty(owner, name, before);
    else Reflect.deleteProperty(owner, name);
  });
}
