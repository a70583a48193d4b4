import { isComponent, type LayoutChange, type LayoutNode } from '@dash-weft/core';
import { listOf } from '../libraries/part';
import { kindOf } from '../libraries/table';

const MAX_NAME = 40;

/** The tabs, accordions, tables and grids with no id that a change has delivered. The tree lists only ids. */
export function anonymousIn({ writes }: LayoutChange, root?: LayoutNode): LayoutNode[] {
  const found: LayoutNode[] = [];
  const visit = (node: LayoutNode) => {
    if (node.key === undefined && node.parent && kindOf(node.component).anonymous) found.push(node);
  };
  root?.walk(visit);
  for (const { node, deliveries } of writes) {
    for (const { path, trace } of deliveries) {
      const inserted = trace && [...trace.inserted].filter((one) => kindOf(one).anonymous);
      if (inserted?.length === 0) continue;
      for (const top of node.branches?.[String(path.at(-1))] ?? []) {
        top.walk((below) => {
          if (!inserted || inserted.includes(below.component)) visit(below);
        });
      }
    }
  }
  return found;
}

/** `tabs:Sales,Costs`. It goes by the items alone, so it outlives edits elsewhere in the layout. */
export function anonymousKey(node: LayoutNode): string {
  const labels = listOf(node.props.columnDefs ?? node.props.columns).map((column) =>
    textOf(column?.field ?? column?.id),
  );
  node.walk(({ component }) => {
    const { label, title, value, tab_id, item_id } = component.props;
    if (!/^(Tab|TabsTab|AccordionItem)$/.test(component.type)) return true;
    labels.push(textOf(value ?? tab_id ?? item_id ?? label ?? title));
    return false;
  });
  const name = labels.join().replace(/[^\p{L}\p{N},]+/gu, '-');
  const first = [...(name.split(',')[0] ?? '')].slice(0, MAX_NAME / 2).join('');
  const short = name.length > MAX_NAME ? `${first},${hash(name)}` : name;
  return `${kindOf(node.component).anonymous}:${short}`;
}

function textOf(label: unknown): string {
  if (Array.isArray(label)) return label.map(textOf).join('');
  return isComponent(label) ? textOf(label.props.children) : String(label ?? '');
}

/** FNV-1a. */
function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return (sum >>> 0).toString(36);
}
