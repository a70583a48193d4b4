import type { DictId, IdValue } from '../layout/component';
import type { LayoutNode } from '../layout/node';
import type { Pattern, Target } from './callback';

interface Trie<T> {
  items: T[];
  next: Map<IdValue | undefined, Trie<T>>;
}

/** Patterns that fix the same names. Their values lead through the trie. */
interface Group<T> {
  pattern: Pattern;
  trie: Trie<T>;
}

const emptyTrie = <T>(): Trie<T> => ({ items: [], next: new Map() });
const NONE: readonly never[] = [];

/** Finds the ids and patterns that a node answers to, without trying each pattern in turn. */
export class TargetTable<T extends Target> {
  readonly #byKey = new Map<string | undefined, T[]>();
  /** By the first name of the pattern, then by its form. */
  readonly #groups = new Map<string | undefined, Map<string, Group<T>>>();

  add(item: T): void {
    const { pattern, key } = item;
    if (!pattern) {
      const items = this.#byKey.get(key);
      if (items) items.push(item);
      else this.#byKey.set(key, [item]);
      return;
    }
    const forms = this.#groups.get(pattern.names[0]) ?? new Map<string, Group<T>>();
    this.#groups.set(pattern.names[0], forms);
    const form = JSON.stringify([pattern.shape, pattern.partial, pattern.fixed.map(([n]) => n)]);
    const group = forms.get(form) ?? { pattern, trie: emptyTrie<T>() };
    forms.set(form, group);
    let { trie } = group;
    for (const [, value] of pattern.fixed) {
      const next = trie.next.get(value) ?? emptyTrie<T>();
      trie.next.set(value, next);
      trie = next;
    }
    trie.items.push(item);
  }

  find(node: Pick<LayoutNode, 'id' | 'key'>): readonly T[] {
    let found: readonly T[] = this.#byKey.get(node.key) ?? NONE;
    if (typeof node.id !== 'object' || !this.#groups.size) return found;
    const id: DictId = node.id;
    const names = Object.keys(id);
    for (const name of names) {
      for (const { pattern, trie } of this.#groups.get(name)?.values() ?? NONE) {
        if (!pattern.partial && pattern.names.length !== names.length) continue;
        let at: Trie<T> | undefined = trie;
        for (const [fixedName] of pattern.fixed) at = at?.next.get(id[fixedName]);
        if (!at || !pattern.wild.every(([wildName]) => Object.hasOwn(id, wildName))) continue;
        found = found.length ? found.concat(at.items) : at.items;
      }
    }
    return found;
  }
}
