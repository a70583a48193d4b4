import { type Component, isRecord, type Props } from '../layout/component';
import { readPath } from '../layout/draft';
import { listOf } from './domain';

/** Stands for what only the drawn component knows, such as pixels and times. No real event has it. */
export const UNKNOWN = -987654321;

/** The points, cells, rows or sorts that a person could pick, as the component would report each. */
export interface Picks {
  /** Whether `items` lists all that a person could pick with these props. Without it, it always does. */
  applies?(props: Props): boolean;
  /** The props that `items` reads. */
  limits: readonly string[];
  items(props: Props): unknown[];
  /** The value is a list of any of the items. */
  isMany?(props: Props): boolean;
  /** A pick stays as it is when the component gets other content. */
  lasts?: boolean;
}

const unknownAs = (names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [name, UNKNOWN]));

const ARRAYS = {
  f8: Float64Array,
  f4: Float32Array,
  i4: Int32Array,
  u4: Uint32Array,
  i2: Int16Array,
  u2: Uint16Array,
  i1: Int8Array,
  u1: Uint8Array,
  u1c: Uint8ClampedArray,
};

/** plotly.py sends an array of numbers as base64. */
function arrayOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  const Type = isRecord(value) && ARRAYS[value.dtype as keyof typeof ARRAYS];
  if (!Type || typeof value.bdata !== 'string') return undefined;
  const flat = [...new Type(Uint8Array.from(atob(value.bdata), (c) => c.charCodeAt(0)).buffer)];
  const [rows = 0, width] = String(value.shape).split(',').map(Number);
  return width
    ? Array.from({ length: rows }, (_, i) => flat.slice(i * width, (i + 1) * width))
    : flat;
}

/** plotly.js writes a date in its shortest form. */
function coordinate(value: unknown): unknown {
  const match =
    typeof value === 'string' && /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(\.0+)?$/.exec(value);
  if (!match) return value;
  const time = match[2] + (match[3] === ':00' ? '' : (match[3] ?? ''));
  return time === '00:00' ? match[1] : `${match[1]} ${time}`;
}

/** The arrays of a trace that a point reports, and the name that each has there. */
const POINT_KEYS = Object.entries({
  ...Object.fromEntries(
    'x y z lat lon r theta text hovertext customdata open high low close marker.size marker.color marker.symbol'
      .split(' ')
      .map((name) => [name, name]),
  ),
  ...{ ids: 'id', locations: 'location', labels: 'label', values: 'value', parents: 'parent' },
});
const POINT_BY_POINT =
  /^(scatter|bar$|barpolar|choropleth|funnel$|waterfall|candlestick|ohlc|densitymap)/;

function pointsOf(trace: Props): Props[] {
  const type = String(trace.type ?? 'scatter');
  const columns = POINT_KEYS.flatMap(([path, name]) => {
    const array = arrayOf(readPath(trace, path.split('.')));
    return array
      ? [[name, name === 'x' || name === 'y' ? array.map(coordinate) : array] as const]
      : [];
  });
  const column = Object.fromEntries(columns);
  const rows = Array.from(
    { length: Math.max(0, ...columns.map(([, array]) => array.length)) },
    (_, i) => ({
      pointNumber: i,
      ...Object.fromEntries(columns.map(([name, array]) => [name, array[i]])),
    }),
  ) as Props[];
  const [along, across] = trace.orientation === 'h' ? ['y', 'x'] : ['x', 'y'];
  if (POINT_BY_POINT.test(type)) {
    return rows.map((row, i) => {
      const point = {
        ...(column.y && { x: i }),
        ...(column.x && { y: i }),
        pointIndex: i,
        ...row,
      } as Props;
      return type === 'bar' ? { ...point, label: point[along], value: point[across] } : point;
    });
  }
  if (/^(sunburst|treemap|icicle)$/.test(type))
    return rows.map((row) => ({
      ...unknownAs('currentPath entry root percentRoot percentEntry percentParent'),
      ...row,
    }));
  if (type === 'heatmap') {
    const cell = (z: unknown, i: number, j: number) => ({
      x: column.x?.[j] ?? j,
      y: column.y?.[i] ?? i,
      z,
    });
    return (column.z ?? []).flatMap((row, i) => (arrayOf(row) ?? []).map((z, j) => cell(z, i, j)));
  }
  // These add up their rows, so only the name of a slice or a bar is known.
  const name = type === 'pie' ? 'label' : along;
  const names = [...new Set(column[name])];
  const sums = unknownAs(`pointNumber pointNumbers customdata x y label value percent color`);
  if (type === 'pie' && names.length === rows.length)
    return rows.map((row) => ({
      ...unknownAs('percent color'),
      ...row,
      pointNumbers: [row.pointNumber],
    }));
  const isNamed =
    type === 'pie' || (type === 'histogram' && names.every((one) => /^\D/.test(String(one))));
  return isNamed && names.length ? names.map((one) => ({ ...sums, [name]: one })) : [sums];
}

const points: Picks = {
  limits: ['figure'],
  lasts: true,
  items({ figure }) {
    // Such a chart reports the points of several traces at once.
    const isJoint = /^[xy]/.test(String(readPath(figure, ['layout', 'hovermode'])));
    const traces = listOf(readPath(figure, ['data'])).filter(isRecord);
    const bbox = unknownAs('x0 x1 y0 y1');
    const events = traces.flatMap((trace, curveNumber) =>
      trace.hoverinfo === 'skip' && !trace.hovertemplate
        ? []
        : pointsOf(trace).map((point) => ({ points: [{ curveNumber, ...point, bbox }] })),
    );
    const joint = { points: [unknownAs('curveNumber pointNumber pointIndex x y customdata bbox')] };
    return isJoint && traces.length > 1 ? [joint, ...events] : events;
  },
};

/** A row is counted on the page that shows it, and sorting or filtering can bring any row anywhere. */
const tableCells: Picks = {
  limits: ['data', 'columns', 'page_size'],
  items({ data, columns, page_size = 250, page_action, sort_action, filter_action }) {
    const rows = listOf(data);
    const size =
      page_action === 'none' || page_action === 'custom' ? rows.length : Number(page_size);
    const ids = columns ? listOf(columns).map(({ id }) => id) : Object.keys(rows[0] ?? {});
    const cells = (row: number, { id }: Props) =>
      ids.map((column_id, column) => ({
        row,
        column,
        column_id,
        ...(id !== undefined && { row_id: id }),
      }));
    const moves =
      (sort_action === 'native' || filter_action === 'native') && rows[0]?.id !== undefined;
    return [
      ...rows.flatMap((row, i) => cells(i % size, row)),
      ...(moves ? cells(UNKNOWN, rows[0] ?? {}) : []),
    ];
  },
};

const tableRows = (nameOf: (row: Props, position: number) => unknown): Picks => ({
  limits: ['data'],
  isMany: ({ row_selectable }) => row_selectable === 'multi',
  items({ data, row_selectable }) {
    const names = row_selectable ? listOf(data).map(nameOf) : [];
    return row_selectable === 'multi' ? names : names.map((name) => [name]);
  },
});

const tableSorts: Picks = {
  applies: ({ sort_mode }) => sort_mode !== 'multi',
  limits: ['columns'],
  items({ data, columns, sort_action = 'none' }) {
    const ids = columns ? listOf(columns).map(({ id }) => id) : Object.keys(listOf(data)[0] ?? {});
    const sortsBy = (column_id: unknown) =>
      ['asc', 'desc'].map((direction) => [{ column_id, direction }]);
    return sort_action === 'none' ? [] : [[], ...ids.flatMap(sortsBy)];
  },
};

const tablePages: Picks = {
  applies: ({ page_action, page_count }) => page_action === 'custom' && !!page_count,
  limits: ['page_count'],
  items: ({ page_count }) => Array.from({ length: Number(page_count) }, (_, page) => page),
};

const fieldsOf = (columns: unknown): Props[] =>
  listOf(columns).flatMap((column) => (column.children ? fieldsOf(column.children) : [column]));

/** A sort or a filter can bring a row to any place. For up to so many rows, each place is listed. */
const MOST_MOVED_ROWS = 30;

const gridCells: Picks = {
  limits: ['rowData', 'columnDefs'],
  items({ rowData, columnDefs, getRowId }) {
    const idKey = /^params\.data\.(\w+)$/.exec(String(getRowId))?.[1];
    const rowIdOf = (row: Props, i: number) =>
      idKey ? String(row[idKey]) : getRowId ? UNKNOWN : String(i);
    const rows = listOf(rowData);
    const cells = rows.flatMap((row, rowIndex) =>
      fieldsOf(columnDefs).map(({ field, colId = field ?? UNKNOWN, valueGetter }) => {
        const value = valueGetter ? UNKNOWN : readPath(row, String(field).split('.'));
        return { value, colId, rowIndex, rowId: rowIdOf(row, rowIndex), timestamp: UNKNOWN };
      }),
    );
    const moved =
      rows.length > MOST_MOVED_ROWS
        ? [{ ...cells[0], rowIndex: UNKNOWN }]
        : rows.flatMap((_, rowIndex) => cells.map((cell) => ({ ...cell, rowIndex })));
    return [...cells, ...moved];
  },
};

function selectionMode({ dashGridOptions }: Props): string {
  const selection = readPath(dashGridOptions, ['rowSelection']);
  return String((isRecord(selection) ? selection.mode : selection) ?? '');
}

const gridRows: Picks = {
  limits: ['rowData'],
  isMany: (props) => selectionMode(props).startsWith('multi'),
  items(props) {
    const [mode, rows] = [selectionMode(props), listOf(props.rowData)];
    return mode.startsWith('single') ? [[], ...rows.map((row) => [row])] : mode ? rows : [];
  },
};

const elements = (isEdge: boolean): Picks => ({
  limits: ['elements'],
  items: ({ elements: all }) =>
    (isRecord(all) ? [...listOf(all.nodes), ...listOf(all.edges)] : listOf(all))
      .filter(({ data }) => isRecord(data) && 'source' in data === isEdge)
      .map(({ data }) => ({ id: UNKNOWN, ...(data as Props), timeStamp: UNKNOWN })),
});

const PICKS: Record<string, Picks> = {
  'dash_core_components Graph clickData': points,
  'dash_core_components Graph hoverData': points,
  'dash_table DataTable active_cell': tableCells,
  'dash_table DataTable selected_rows': tableRows((_, position) => position),
  'dash_table DataTable selected_row_ids': tableRows((row) => row.id ?? null),
  'dash_table DataTable sort_by': tableSorts,
  'dash_table DataTable page_current': tablePages,
  'dash_ag_grid AgGrid cellClicked': gridCells,
  'dash_ag_grid AgGrid cellDoubleClicked': gridCells,
  'dash_ag_grid AgGrid selectedRows': gridRows,
  'dash_cytoscape Cytoscape tapNodeData': elements(false),
  'dash_cytoscape Cytoscape mouseoverNodeData': elements(false),
  'dash_cytoscape Cytoscape tapEdgeData': elements(true),
  'dash_cytoscape Cytoscape mouseoverEdgeData': elements(true),
};

/** Undefined if the prop is no pick, or if what it would hold is not known. */
export function picksOf({ namespace, type, props }: Component, prop: string): Picks | undefined {
  const picks = PICKS[`${namespace} ${type} ${prop}`];
  return picks?.applies?.(props) === false ? undefined : picks;
}
