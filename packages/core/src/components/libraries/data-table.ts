import type { Props } from '../../layout/component';
import { listOf } from '../domain';
import {
  CONTENT,
  DATA,
  DERIVED,
  DETAIL,
  EDIT,
  each,
  INPUT,
  LIST,
  type Library,
  listIf,
  type PropFacts,
  value,
} from '../facts';

function canEdit({ editable, row_deletable, columns }: Props): boolean {
  const changes = (column: Props) => column?.editable || column?.deletable || column?.clearable;
  return Boolean(editable || row_deletable || listOf(columns).some(changes));
}

function canEditColumns({ columns }: Props): boolean {
  return listOf(columns).some((column) => column?.renamable || column?.deletable);
}

const isOn = (action: unknown) => !!action && action !== 'none';

const activeCell: PropFacts = {
  ...DETAIL,
  link: {
    when: 'read',
    write: (cell) => ({ active_cell: cell, selected_cells: cell ? [cell] : [] }),
  },
};

const DERIVED_PROPS = ['viewport', 'virtual'].flatMap((rows) =>
  ['data', 'indices', 'row_ids', 'selected_rows', 'selected_row_ids'].map(
    (what) => `derived_${rows}_${what}`,
  ),
);

export const dataTable: Library = {
  namespace: 'dash_table',
  types: {
    DataTable: {
      setsOwnProps: true,
      anonymous: {
        word: 'table',
        items: ({ props }) => listOf(props.columns).map((column) => column?.id),
      },
      props: {
        data: (props) => (canEdit(props) ? { ...EDIT, noun: 'your edits' } : CONTENT),
        data_timestamp: { role: 'event', follows: 'data' },
        data_previous: INPUT,
        columns: (props) => (canEditColumns(props) ? EDIT : CONTENT),
        filter_query: value(({ filter_action }) => {
          return { kind: 'text', empty: ['', null], isLocked: !isOn(filter_action) };
        }),
        page_current: value(() => ({ kind: 'number', min: 0, step: 1 })),
        selected_rows: value(({ row_selectable }) => {
          const isLocked = !row_selectable;
          return { kind: 'number', min: 0, step: 1, many: 'subset', empty: [[]], isLocked };
        }),
        sort_by: listIf(({ sort_action }) => isOn(sort_action)),
        hidden_columns: listIf(({ columns }) => listOf(columns).some((column) => column?.hideable)),
        selected_columns: listIf(({ column_selectable }) => column_selectable),
        selected_row_ids: { ...LIST, link: { when: 'read' } },
        active_cell: activeCell,
        // If no callback reads it, it only shows where the cursor is.
        selected_cells: (_, { isRead }) => (isRead('selected_cells') ? DATA : INPUT),
        ...each('start_cell end_cell is_focused', INPUT),
        ...each(DERIVED_PROPS.join(' '), DERIVED),
        ...each('derived_viewport_selected_columns derived_filter_query_structure', DERIVED),
        ...each('page_size page_count', CONTENT),
      },
    },
  },
};
