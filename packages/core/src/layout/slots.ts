import { type Component, isComponent, isRecord, type Path } from './component';
import { readStep } from './draft';
import { type Route, renewAlong } from './renew';

/** Dash's `config.children_props`: where each type holds components, such as `tabs[].label`. */
export type ChildrenProps = Record<string, Record<string, readonly string[]>>;

export type Routes = ReadonlyMap<string, readonly Route[]>;

/** `slot` leads from the holder to the component, or to its list if `index` is not -1. */
export type Visitor = (component: Component, slot: Path, index: number) => void;

export const CHILDREN_SLOT: Path = ['props', 'children'];
const ONLY_CHILDREN: Routes = new Map([['children', [[]]]]);
const NO_PROPS: readonly string[] = [];

/** Knows which props of each component type hold components. */
export class Slots {
  readonly #namespaces = new Map<string, Map<string, Routes>>();

  declare(childrenProps: ChildrenProps): void {
    for (const [namespace, types] of Object.entries(childrenProps)) {
      const known = this.#namespaces.get(namespace) ?? new Map<string, Routes>();
      this.#namespaces.set(namespace, known);
      for (const [type, patterns] of Object.entries(types)) {
        if (patterns?.length) known.set(type, parseRoutes(patterns));
      }
    }
  }

  of(component: Component): Routes {
    return this.#namespaces.get(component.namespace)?.get(component.type) ?? ONLY_CHILDREN;
  }

  /** The props other than `children` that may hold components. */
  besideChildren(component: Component): readonly string[] {
    const routes = this.of(component);
    return routes === ONLY_CHILDREN ? NO_PROPS : [...routes.keys()].slice(1);
  }

  /** A prop's value, with new lists and dicts wherever it may hold components. */
  renew(component: Component, prop: string, value: unknown): unknown {
    return (this.of(component).get(prop) ?? []).reduce(renewAlong, value);
  }
}

function parseRoutes(patterns: readonly string[]): Routes {
  const routes = new Map(ONLY_CHILDREN);
  for (const pattern of new Set(patterns)) {
    const [prop, ...route] = pattern.match(/\[\]|\{\}|[^.[\]{}]+/g) ?? [];
    if (prop && prop !== 'children') routes.set(prop, [...(routes.get(prop) ?? []), route]);
  }
  return routes;
}

/** Calls `visit` for each component that `route` leads to in `value`. A list is read from `from` on. */
export function follow(value: unknown, route: Route, slot: Path, visit: Visitor, from = 0): void {
  const step = route[0];
  if (step === undefined) {
    if (isComponent(value)) visit(value, slot, -1);
    if (!Array.isArray(value)) return;
    for (let i = from; i < value.length; i++) {
      const item: unknown = value[i];
      if (isComponent(item)) visit(item, slot, i);
      else if (Array.isArray(item)) follow(item, route, [...slot, i], visit);
    }
    return;
  }
  // A prop may take either a component or a dict with components in it.
  if (isComponent(value)) return;
  let steps: Iterable<string | number> = [step];
  if (step === '[]') steps = Array.isArray(value) ? value.keys() : [];
  if (step === '{}') steps = isRecord(value) ? Object.keys(value) : [];
  for (const next of steps) follow(readStep(value, next), route.slice(1), [...slot, next], visit);
}
