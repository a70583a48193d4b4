import { isRecord, type Props, readPath, readStep } from '@dash-weft/core';
import { equals } from 'ramda';
import { listOf, type Part, partOf, UNHOLDABLE } from './part';

/** `fruit:asc`, for each sorted column in its turn. */
const sort: Part = {
  name: 'sort',
  prop: 'columnState',
  reports: true,
  read: ({ columnState }) =>
    listOf(columnState)
      .filter((column) => column.sort)
      .sort((a, b) => Number(a.sortIndex) - Number(b.sortIndex))
      .map((column) => `${column.colId}:${column.sort}`),
  write(value, props) {
    if (!props.columnState || equals(value, sort.read(props))) return {};
    const columnState = listOf(props.columnState).map((column) => {
      const order = ['asc', 'desc'].find((one) =>
        listOf<string>(value).includes(`${column.colId}:${one}`),
      );
      const sortIndex = order ? listOf<string>(value).indexOf(`${column.colId}:${order}`) : null;
      return { ...column, sort: order ?? null, sortIndex };
    });
    return { columnState };
  },
};

const filter: Part = {
  ...partOf('filterModel'),
  reports: true,
  uses: ['columnState'],
  read: ({ filterModel }) => filterModel ?? {},
  // The grid takes no notice of the very object that it had before the person filtered.
  write: (value) => ({ filterModel: { ...(value as object) } }),
};

/** Counted from 1, as the grid shows it. */
const page: Part = {
  name: 'page',
  prop: 'paginationInfo',
  reports: true,
  read: (props) => Number(readStep(props.paginationInfo, 'currentPage') ?? 0) + 1,
  write(value, props) {
    const exists =
      Number(value) >= 1 && Number(value) <= Number(readStep(props.paginationInfo, 'totalPages'));
    return exists && value !== page.read(props) ? { paginationGoTo: Number(value) - 1 } : {};
  },
};

/** Rows go by the member that `getRowId` names, or else by position. Format 1 had whole rows. */
const selection: Part = {
  name: 'selectedRows',
  prop: 'selectedRows',
  uses: ['rowData'],
  reports: true,
  read(props) {
    const rows = listOf(props.rowData);
    const path = idPath(props);
    const names = listOf(props.selectedRows).map((row) => {
      if (path && rows.length) return String(readPath(row, path));
      const at = rows.indexOf(row);
      return at < 0 ? rows.findIndex((other) => equals(other, row)) : at;
    });
    return names.includes(-1) ? UNHOLDABLE : names.map(String);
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

export const GRID_PARTS = [sort, filter, page, selection];
