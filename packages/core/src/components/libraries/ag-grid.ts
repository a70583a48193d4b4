import { equals } from 'ramda';
import { isRecord, type Props } from '../../layout/component';
import { readPath, readStep } from '../../layout/draft';
import { listOf } from '../domain';
import {
  ADDITION,
  COMMAND,
  CONTENT,
  DATA,
  DERIVED,
  DETAIL,
  EDIT,
  each,
  LIST,
  type Library,
  type LinkForm,
  listIf,
} from '../facts';
import { readRuns, writeRuns } from '../runs';

/** Fewer selected rows than this are named one by one. */
const MIN_RUN = 4;
const MAX_ROWS = 1_000_000;

function sortOf({ columnState }: Props): string[] {
  return listOf(columnState)
    .filter((column) => column.sort)
    .sort((a, b) => Number(a.sortIndex) - Number(b.sortIndex))
    .map((column) => `${column.colId}:${column.sort}`);
}

/** `fruit:asc`, for each sorted column in its turn. */
const sort: LinkForm = {
  name: 'sort',
  lags: true,
  waitsForReport: true,
  read: sortOf,
  write(value, props) {
    if (!props.columnState || equals(value, sortOf(props))) return {};
    const wanted = listOf<string>(value);
    const columnState = listOf(props.columnState).map((column) => {
      const order = ['asc', 'desc'].find((one) => wanted.includes(`${column.colId}:${one}`));
      const sortIndex = order ? wanted.indexOf(`${column.colId}:${order}`) : null;
      return { ...column, sort: order ?? null, sortIndex };
    });
    return { columnState };
  },
};

const filter: LinkForm = {
  waitsForReport: true,
  uses: ['columnState'],
  read: ({ filterModel }) => filterModel ?? {},
  // The grid ignores the very object that it had before the person filtered, so this is a copy.
  write: (value) => ({ filterModel: { ...(value as object) } }),
};

const pageOf = (props: Props) => Number(readStep(props.paginationInfo, 'currentPage') ?? 0) + 1;

/** Counted from 1, as the grid shows it. */
const page: LinkForm = {
  name: 'page',
  waitsForReport: true,
  read: pageOf,
  write(value, props) {
    const last = Number(readStep(props.paginationInfo, 'totalPages'));
    const exists = Number(value) >= 1 && Number(value) <= last;
    return exists && value !== pageOf(props) ? { paginationGoTo: Number(value) - 1 } : {};
  },
};

/** Rows go by the member that `getRowId` names, or else by position. Older links have whole rows. */
const selection: LinkForm = {
  uses: ['rowData'],
  isUnordered: true,
  waitsForReport: true,
  short: {
    applies: (text, props) => !idPath(props) && /^\d+[,-]/.test(text),
    write(rows, props) {
      const places = listOf<string>(rows).map(Number);
      return places.length < MIN_RUN || idPath(props) ? undefined : writeRuns(places);
    },
    read: (text) => readRuns(text, MAX_ROWS)?.map(String),
  },
  read(props) {
    const rows = listOf(props.rowData);
    const path = idPath(props);
    const names = listOf(props.selectedRows).map((row) => {
      if (path && rows.length) return String(readPath(row, path));
      const at = rows.indexOf(row);
      return at < 0 ? rows.findIndex((other) => equals(other, row)) : at;
    });
    return names.includes(-1) ? Number.POSITIVE_INFINITY : names.map(String);
  },
  write(value, props) {
    const rows = listOf(props.rowData);
    const path = idPath(props);
    const named = new Map(rows.map((row, i) => [String(path ? readPath(row, path) : i), row]));
    const rowOf = (item: unknown) => (isRecord(item) ? item : (named.get(String(item)) ?? []));
    return { selectedRows: isRecord(value) ? value : listOf<unknown>(value).flatMap(rowOf) };
  },
};

function idPath({ getRowId }: Props): string[] | undefined {
  return /^(?:String\()?params\.data\.([\w.]+?)(?:\.toString\(\)|\))?$/
    .exec(String(getRowId))?.[1]
    ?.split('.');
}

const canSelect = ({ dashGridOptions, rowSelection }: Props) =>
  rowSelection ?? readStep(dashGridOptions, 'rowSelection');

export const agGrid: Library = {
  namespace: 'dash_ag_grid',
  types: {
    AgGrid: {
      setsOwnProps: true,
      anonymous: {
        word: 'grid',
        items: ({ props }) => listOf(props.columnDefs).map((column) => column?.field ?? column?.id),
      },
      props: {
        columnState: { ...DERIVED, domain: LIST.domain, link: sort, noun: 'your sort' },
        filterModel: { ...DATA, link: filter, noun: 'your filter' },
        paginationInfo: {
          ...DERIVED,
          domain: () => ({ kind: 'number', min: 1, step: 1 }),
          link: page,
          noun: 'your page',
        },
        selectedRows: { ...listIf(canSelect), link: selection, noun: 'your selection' },
        ...each('rowData cellValueChanged', { ...EDIT, noun: 'your edits', trackedAs: 'rowData' }),
        ...each('cellClicked cellDoubleClicked cellRendererData eventData', DETAIL),
        ...each('virtualRowData getRowsRequest getDetailRequest', DERIVED),
        rowTransaction: ADDITION,
        ...each('columnSize scrollTo paginationGoTo getRowsResponse getDetailResponse', COMMAND),
        ...each('updateColumnState resetColumnState selectAll deselectAll', COMMAND),
        ...each('exportDataAsCsv deleteSelectedRows', COMMAND),
        ...each('columnDefs defaultColDef dashGridOptions', CONTENT),
      },
    },
  },
};
