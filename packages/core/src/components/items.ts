import { isComponent, type Props } from '../layout/component';
import type { LayoutNode } from '../layout/node';
import { type Items, optionsIn } from './domain';

/** The value that selects an item, such as a tab, from its props and its position. */
export type ValueOf = (props: Props, position: number) => unknown;

/** The options of a control whose items are components, such as tabs. They may be nested. */
export function itemsIn(children: unknown, types: string, valueOfItem: ValueOf): Items {
  const wanted = types.split(' ');
  const found: Props[] = [];
  const visit = (child: unknown) => {
    if (Array.isArray(child)) child.forEach(visit);
    else if (!isComponent(child)) return;
    else if (wanted.includes(child.type)) found.push(child.props);
    else visit(child.props.children);
  };
  visit(children);
  // Its items may be of a type that no file knows.
  if (!found.length && [children ?? []].flat().length) return { kind: 'any' };
  return optionsIn(
    found.map((props, i) => ({ value: valueOfItem(props, i), disabled: props.disabled })),
  );
}

/** What the items of this type below a node are called. */
export function namesOfItems(type: string): (node: LayoutNode) => unknown[] {
  return (node) => {
    const names: unknown[] = [];
    node.walk(({ component }) => {
      if (component.type !== type) return true;
      const { label, title, value, tab_id, item_id } = component.props;
      names.push(value ?? tab_id ?? item_id ?? label ?? title);
      return false;
    });
    return names;
  };
}

/** Whether an item is not among those that the nearest `holder` above it has open. */
export function isNotChosen(
  holder: string,
  chosen: (props: Props) => unknown,
  valueOfItem: ValueOf,
): (item: LayoutNode) => boolean {
  return (item) => {
    let above = item.parent;
    while (above && above.component.type !== holder) above = above.parent;
    if (!above) return false;
    const position = Math.max(0, above.branches?.children?.indexOf(item) ?? 0);
    const open = chosen(above.props);
    // With no choice made, the first item is open.
    if (open === undefined) return position > 0;
    const value = valueOfItem(item.props, position);
    return Array.isArray(open) ? !open.includes(value) : open !== value;
  };
}

/** The words in a label, which may be made of components. */
export function textOf(label: unknown): string {
  if (Array.isArray(label)) return label.map(textOf).join('');
  return isComponent(label) ? textOf(label.props.children) : String(label ?? '');
}
