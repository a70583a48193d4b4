import type { DictId, IdValue } from '../layout/component';
import type { DictIdGroup } from '../layout/dict-id-group';
import type { IdIndex } from '../layout/id-index';
import { isSmaller, looseValue } from '../layout/ids';
import type { LayoutNode } from '../layout/node';
import type { Pattern, Target } from './callback';

const NONE: readonly LayoutNode[] = [];

/** Finds the nodes that an id or a pattern stands for. */
export class Matcher {
  /** Lists that need no MATCH values are asked for again and again, and are the long ones. */
  readonly #lists = new WeakMap<Pattern, { version: number; nodes: LayoutNode[] }>();

  constructor(readonly ids: IdIndex) {}

  /** A wildcard on a name that `binding` lacks matches any value. */
  nodes(target: Target, binding?: DictId): readonly LayoutNode[] {
    const { pattern } = target;
    if (!pattern) {
      const node = this.ids.byKey.get(target.key);
      return node ? [node] : NONE;
    }
    const groups = this.#groups(pattern);
    const search = () => groups.flatMap((group) => searchGroup(group, pattern, binding));
    if (binding && pattern.wild.some(([, kind]) => kind !== 'ALL')) return search();
    const version = groups.reduce((sum, group) => sum + group.version, 0);
    let list = this.#lists.get(pattern);
    if (list?.version !== version) {
      list = { version, nodes: search() };
      this.#lists.set(pattern, list);
    }
    return list.nodes;
  }

  #groups({ partial, shape, names }: Pattern): DictIdGroup[] {
    const { groups } = this.ids;
    if (partial) {
      return [...groups.values()].filter((group) => names.every((n) => group.names.includes(n)));
    }
    const group = groups.get(shape);
    return group ? [group] : [];
  }
}

function searchGroup(
  group: DictIdGroup,
  pattern: Pattern,
  binding: DictId | undefined,
): LayoutNode[] {
  let candidates: ReadonlySet<LayoutNode> = group.members;
  const narrow = (name: string, value: IdValue | undefined) => {
    const bucket = value === undefined ? candidates : group.having(name, value);
    if (bucket.size < candidates.size) candidates = bucket;
  };
  for (const [name, value] of pattern.fixed) narrow(name, value);
  for (const [name, kind] of pattern.wild) if (kind === 'MATCH') narrow(name, binding?.[name]);
  const nodes: LayoutNode[] = [];
  for (const node of candidates) if (fits(node.id as DictId, pattern, binding)) nodes.push(node);
  return nodes.length > 1 ? nodes.sort((a, b) => a.rank - b.rank) : nodes;
}

function fits(id: DictId, pattern: Pattern, binding: DictId | undefined): boolean {
  for (const [name, value] of pattern.fixed) if (id[name] !== value) return false;
  for (const [name, kind] of pattern.wild) {
    const bound = binding?.[name];
    if (kind === 'ALL' || bound === undefined) continue;
    const value = id[name] as IdValue;
    if (kind === 'MATCH' ? looseValue(value) !== looseValue(bound) : !isSmaller(value, bound)) {
      return false;
    }
  }
  return true;
}
