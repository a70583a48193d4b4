import type { LayoutNode } from '@dash-weft/core';
import { tabValue } from '../fields/shape';

/** Whether the node lies in a tab of dcc, dbc or dmc that is not the open one. */
export function isInClosedTab(node: LayoutNode): boolean {
  let tab: LayoutNode | undefined;
  for (let above = node.parent; above?.parent; above = above.parent) {
    const { type, namespace, props } = above.component;
    if (type === 'Tab' || type === 'TabsPanel') tab = above;
    if (type !== 'Tabs' || !tab) continue;
    const selector = namespace.includes('bootstrap') ? 'active_tab' : 'value';
    const position = above.branches?.children?.indexOf(tab) ?? 0;
    const open = props[selector];
    if (open === undefined ? position > 0 : open !== tabValue(tab.component, selector, position)) {
      return true;
    }
    tab = undefined;
  }
  return false;
}
