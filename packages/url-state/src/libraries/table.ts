import type { Component, LayoutNode, Props } from '@dash-weft/core';
import { chartParts } from './chart';
import { GRID_PARTS } from './grid';
import { type Part, partOf } from './part';
import { searchedParts } from './search';

/**
 * What a prop is when the component sets it and it is not tracked:
 * a `press` is an event, which `replay` can perform again; a `toggle` is a press that shows;
 * `derived` is worked out from other props; `unseen` shows only through callbacks; `copy` repeats
 * what another prop says; and `shown` is all the rest.
 */
export type Role = 'press' | 'toggle' | 'derived' | 'unseen' | 'copy' | 'shown';

/** What Weft knows of a type of component, beside what its library declares. */
export interface Kind {
  /** Tracked by `url_state=True`. `isRead` tells whether a callback has a prop as Input or State. */
  parts?(isRead: (prop: string) => boolean): readonly Part[];
  /** Short forms for props that the app tracks by name. */
  named?: readonly Part[];
  roles?: Partial<Record<Role, RegExp>>;
  /** What a value that the component sets does to the view, if not what its role says. */
  effectOf?(prop: string, value: unknown): 'none' | 'undoes' | undefined;
  /** With no id, it gets a key from its items or columns, which begins with this. */
  anonymous?: string;
  /** It sets props of its own as it starts, so only an event within it shows the person's hand. */
  restless?: boolean;
  /** What it declares is a message that passes. Links from before may hold it; none is written. */
  passes?: boolean;
  /** The prop that says whether it is open. While it is shut, nothing in it can be seen. */
  opens?: string;
  /** Nothing of it is a part of the view. */
  isUnseen?(props: Props): boolean;
  /** It saves, copies or asks, so no link may set it going. */
  acts?: boolean;
}

const always = () => true;
const tracks = (...names: string[]) => {
  const parts = names.map(partOf);
  return () => parts;
};
const whereRead = (...parts: Part[]): Kind['parts'] => {
  return (isRead) => parts.filter((part) => isRead(part.prop));
};
const searched = (text: string, options: 'options' | 'data'): Kind => ({
  parts: (isRead) => (isRead(text) ? searchedParts(options) : []),
});
const activeCell: Part = {
  ...partOf('active_cell'),
  write: (cell) => ({ active_cell: cell, selected_cells: cell ? [cell] : [] }),
};

/** By namespace, and then by a pattern for types. To teach Weft a library, add its rows here. */
const LIBRARIES: Record<string, Record<string, Kind>> = {
  dash_core_components: {
    'Store|Location|Interval|Geolocation': { isUnseen: always },
    'Download|Clipboard|ConfirmDialog': { isUnseen: always, acts: true },
    ConfirmDialogProvider: { acts: true, roles: { unseen: /^displayed$/ } },
    Upload: { roles: { unseen: /^(contents|filename|last_modified)$/ } },
    Tabs: { anonymous: 'tabs' },
    Dropdown: searched('search_value', 'options'),
    Graph: {
      ...chartParts,
      restless: true,
      roles: { shown: /^(relayout|restyle|selected|extend|prepend)Data$/, copy: /^figure$/ },
    },
  },
  dash_table: {
    DataTable: {
      anonymous: 'table',
      parts: whereRead(partOf('selected_row_ids'), activeCell, partOf('selected_cells')),
      named: [activeCell],
      restless: true,
      roles: { unseen: /_cells?$|^(is_focused|selected_row_ids|data_previous)$/ },
    },
  },
  dash_ag_grid: {
    AgGrid: {
      anonymous: 'grid',
      parts: () => GRID_PARTS,
      restless: true,
      roles: {
        derived: /^(virtualRowData|paginationInfo)$|Request$/,
        shown: /^(rowData|cellValueChanged)$/,
        copy: /^(columnSize|rowTransaction|scrollTo|paginationGoTo)$|Response$|^(update|reset)|All$/,
        unseen: /^(columnState|exportDataAsCsv)$/,
      },
    },
  },
  dash_bootstrap_components: {
    Tabs: { anonymous: 'tabs' },
    Accordion: { anonymous: 'accordion' },
    Pagination: { parts: tracks('active_page') },
    Carousel: { restless: true },
    'Modal|Offcanvas|Collapse': { opens: 'is_open' },
    'Alert|Toast': { passes: true, opens: 'is_open', isUnseen: ({ duration }) => !!duration },
    'Popover|Tooltip': { passes: true, isUnseen: ({ trigger }) => trigger !== undefined },
  },
  dash_mantine_components: {
    Tabs: { anonymous: 'tabs' },
    Accordion: { anonymous: 'accordion' },
    Stepper: { parts: tracks('active') },
    Tree: { parts: tracks('expanded', 'checked', 'selected') },
    'Select|MultiSelect': searched('searchValue', 'data'),
    '\\w+Chart|Heatmap': {
      parts: whereRead(partOf('clickData'), { ...partOf('hoverData'), fleeting: true }),
    },
    'Modal|Drawer|Collapse': { opens: 'opened' },
    'Menu|Popover|HoverCard|Tooltip': { roles: { unseen: /^opened$/ } },
    'Notification\\w*': { isUnseen: always },
  },
  dash_extensions: { 'Download|Keyboard|WebSocket|EventSource|SSE': { isUnseen: always } },
};

/** For any library. The first that fits wins. */
const ROLES: [Role, RegExp][] = [
  ['derived', /^derived_|_timestamp$|^(n_intervals|n_loads|drag_value|loading_state|bounds)$/],
  ['unseen', /^(hover|mouseover|search_?value)/i],
  ['press', /(^|_)n_|^tap|.Data$|Clicked$|^(event|clickSeriesName|_weft_submit)$/],
  ['toggle', /^(is_open|opened|expanded|hide)$/],
];

interface Known extends Kind {
  /** The roles that have been asked for. Each write asks, so the patterns are tried only once. */
  found: Map<string, Role>;
}

const known = new Map<string, Map<string, Known>>();

export function kindOf({ namespace, type }: Component): Known {
  let kind = known.get(namespace)?.get(type);
  if (!kind) {
    const rows = Object.entries(LIBRARIES[namespace] ?? {});
    const row = rows.find(([types]) => new RegExp(`^(${types})$`).test(type));
    kind = { ...row?.[1], found: new Map() };
    known.set(namespace, (known.get(namespace) ?? new Map<string, Known>()).set(type, kind));
  }
  return kind;
}

export function roleOf(component: Component, prop: string): Role {
  const { roles = {}, found } = kindOf(component);
  let role = found.get(prop);
  if (!role) {
    const all = [...(Object.entries(roles) as typeof ROLES), ...ROLES];
    role = all.find(([, pattern]) => pattern.test(prop))?.[0] ?? 'shown';
    found.set(prop, role);
  }
  return role;
}

export function isSecret(component: Component): boolean {
  const { type, props } = component;
  return (
    /^(Upload|PasswordInput)$/.test(type) || props.type === 'password' || props.type === 'hidden'
  );
}

/** An Alert that is given no `is_open` shows, and a dialog does not. */
export function isShut({ component }: LayoutNode): boolean {
  const { opens, passes } = kindOf(component);
  return opens !== undefined && !(component.props[opens] ?? passes);
}

/** Whether the prop makes a difference to what the person sees now. */
export function isShown(node: LayoutNode, prop: string, isPart = false): boolean {
  const { component } = node;
  if (!isPart && /press|derived|unseen/.test(roleOf(component, prop))) return false;
  if (prop === 'value' && isSecret(component)) return false;
  for (let at = node; at.parent; at = at.parent) {
    const { isUnseen, opens } = kindOf(at.component);
    if (isUnseen?.(at.props)) return false;
    if (isShut(at) && (at !== node || prop !== opens)) return false;
  }
  return true;
}
