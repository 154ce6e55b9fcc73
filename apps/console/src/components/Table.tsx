import { type ComponentProps, type KeyboardEvent, memo, type ReactNode, useState } from 'react';
import { ToolButton } from './buttons';
import styles from './table.module.css';
import { useCommonTexts } from './texts';

interface PlainTableProps extends ComponentProps<'table'> {
  /** Column titles, or the props of their `th` elements. */
  headers: readonly (string | ComponentProps<'th'>)[];
  /** A cell before the first title, which is not a header. */
  corner?: ReactNode;
}

/** A table with a header row. The caller gives the other rows, and the style. */
export function PlainTable({ headers, corner, children, ...props }: PlainTableProps): ReactNode {
  return (
    <table {...props}>
      <thead>
        <tr aria-rowindex={props['aria-rowcount'] && 1}>
          {corner !== undefined && <td>{corner}</td>}
          {headers.map((header, index) => (
            <th key={index} scope="col" {...(typeof header === 'string' ? { children: header } : header)} />
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

export interface TableColumn<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  width?: number | string;
  numeric?: boolean;
}

interface TableProps<Row> {
  label: string;
  /** The first column holds the row headers. */
  columns: readonly TableColumn<Row>[];
  rows: readonly Row[];
  /** Without it, rows are keyed by position. */
  keyOf?: (row: Row) => string;
  selected?: string | null;
  onPick?: (row: Row) => void;
  /** Shows this many rows, and a button for as many more. */
  pageSize?: number;
  /** For long tables that change often: a row is not rendered again while this gives the same string. */
  versionOf?: (row: Row) => string | undefined;
  /** Shown under the last row. */
  children?: ReactNode;
}

/** A scrolling table. With `onPick` it is one Tab stop, and the arrow keys move between its rows. */
export function Table<Row>(props: TableProps<Row>): ReactNode {
  const { label, columns, rows, keyOf, selected, onPick, pageSize = Infinity, versionOf, children } = props;
  const t = useCommonTexts();
  const [limit, setLimit] = useState(pageSize);
  const shown = rows.slice(0, limit).map((row, index) => ({ row, key: keyOf?.(row) ?? `${index}` }));
  const tabStop = shown.find(({ key }) => key === selected) ?? shown[0];
  const headers = columns.map(({ title, width, numeric }) => ({
    children: title,
    'data-numeric': numeric,
    style: { width },
  }));
  return (
    <div className={styles.rows} {...(!onPick && { tabIndex: 0, role: 'group', 'aria-label': label })}>
      <PlainTable aria-label={label} headers={headers} onKeyDown={moveAmongRows}>
        {shown.map(({ row, key }) => (
          <MemoRow
            key={key}
            row={row}
            columns={columns}
            selected={key === selected}
            tabStop={key === tabStop?.key}
            version={versionOf?.(row)}
            onPick={onPick}
          />
        ))}
      </PlainTable>
      {rows.length > limit ? (
        <ToolButton m="sm" onClick={() => setLimit(limit + pageSize)}>
          {t('showMore')}
        </ToolButton>
      ) : (
        children
      )}
    </div>
  );
}

function moveAmongRows(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest('tr');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button')?.focus();
}

interface RowProps<Row> extends Pick<TableProps<Row>, 'columns' | 'onPick'> {
  row: Row;
  selected: boolean;
  tabStop: boolean;
  version: string | undefined;
}

function TableRow<Row>({ row, columns, selected, tabStop, onPick }: RowProps<Row>): ReactNode {
  const [first, ...rest] = columns;
  const name = first?.cell(row);
  return (
    <tr data-selected={onPick && selected} onClick={onPick && (() => onPick(row))}>
      <th scope="row">
        {onPick ? (
          <button tabIndex={tabStop ? 0 : -1} aria-pressed={selected}>
            {name}
          </button>
        ) : (
          name
        )}
      </th>
      {rest.map(({ title, cell, numeric }) => (
        <td key={title} data-numeric={numeric}>
          {cell(row)}
        </td>
      ))}
    </tr>
  );
}

const ROW_INPUTS = ['row', 'version', 'selected', 'tabStop', 'onPick'] as const;

const MemoRow = memo(
  TableRow,
  (before, after) => after.version !== undefined && ROW_INPUTS.every((name) => before[name] === after[name]),
) as typeof TableRow;
