import type { Path } from './component';

type Container = Record<string | number, unknown>;

/** Reads own members only, so a step such as `__proto__` never reaches a prototype. */
export function readStep(value: unknown, step: string | number): unknown {
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) return undefined;
  return (value as Container)[step];
}

export function readPath(root: unknown, path: Path, from = 0): unknown {
  let value = root;
  for (let i = from; i < path.length; i++) value = readStep(value, path[i] as string | number);
  return value;
}

export function writeStep(container: object, step: string | number, value: unknown): void {
  if (step !== '__proto__') {
    (container as Container)[step] = value;
    return;
  }
  const open = { enumerable: true, writable: true, configurable: true };
  Object.defineProperty(container, step, { value, ...open });
}

export function samePath(a: Path, b: Path): boolean {
  return a === b || (a.length === b.length && startsWith(a, b));
}

export function startsWith(path: Path, prefix: Path): boolean {
  // Paths differ most often at their ends.
  for (let i = prefix.length - 1; i >= 0; i--) if (path[i] !== prefix[i]) return false;
  return true;
}

/**
 * Edits JSON with structural sharing. Each container is copied at most once, so 2,000 writes into
 * one list copy it once. Unlike Immer, it leaves no proxy and freezes nothing.
 */
export class Draft<T> {
  readonly #copies = new Set<unknown>();

  constructor(public value: T) {}

  /** The container at `path`, safe to mutate. Missing containers are created. */
  open(path: Path, length = path.length): object {
    let container = this.#own(this.value, path[0]);
    this.value = container as T;
    for (let i = 0; i < length; i++) {
      container = this.within(container, path[i] as string | number, path[i + 1]);
    }
    return container;
  }

  /** Opens one member of a container that is open. */
  within(container: object, step: string | number, nextStep?: string | number): object {
    const old = readStep(container, step);
    const inner = this.#own(old, nextStep);
    if (inner !== old) writeStep(container, step, inner);
    return inner;
  }

  set(path: Path, value: unknown): void {
    const last = path.at(-1);
    if (last === undefined) this.value = value as T;
    else writeStep(this.open(path, path.length - 1), last, value);
  }

  #own(value: unknown, nextStep: string | number | undefined): object {
    if (this.#copies.has(value)) return value as object;
    let copy: object;
    if (Array.isArray(value)) copy = value.slice();
    else if (typeof value === 'object' && value !== null) copy = { ...value };
    else copy = typeof nextStep === 'number' ? [] : {};
    this.#copies.add(copy);
    return copy;
  }
}
