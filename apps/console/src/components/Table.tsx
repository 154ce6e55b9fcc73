import type { KeyboardEvent, ReactNode } from 'react';
import styles from './table.module.css';

export interface TableColumn<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  width?: number | string;
  /** Aligns the column to the right. */
  numeric?: boolean;
}

interface Props<Row> {
  label: string;
  /** The first column holds the row headers. */
  columns: readonly TableColumn<Row>[];
  rows: readonly Row[];
  keyOf: (row: Row) => string;
  selected?: string | null;
  onPick?: (row: Row) => void;
  /** Shown under the rows. */
  children?: ReactNode;
}

/** The table is one Tab stop, and the arrow keys move between its rows. */
export function moveAmongRows(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest('tr');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button')?.focus();
}

/** A scrolling table whose rows can be selected by pointer or keyboard. */
export function Table<Row>({
  label,
  columns,
  rows,
  keyOf,
  selected,
  onPick,
  children,
}: Props<Row>): ReactNode {
  const tabStop = rows.find((row) => keyOf(row) === selected) ?? rows[0];
  return (
    <div className={styles.rows} {...(!onPick && { tabIndex: 0, role: 'group', 'aria-label': label })}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, width, numeric }) => (
              <th key={title} scope="col" data-figure={numeric} style={{ width }}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={moveAmongRows}>
          {rows.map((row) => {
            const key = keyOf(row);
            return (
              <tr
                key={key}
                data-selected={onPick && key === selected}
                onClick={onPick && (() => onPick(row))}
              >
                {columns.map(({ title, cell, numeric }, index) =>
                  index > 0 ? (
                    <td key={title} data-figure={numeric}>
                      {cell(row)}
                    </td>
                  ) : (
                    <th key={title} scope="row">
                      {onPick ? (
                        <button tabIndex={row === tabStop ? 0 : -1} aria-pressed={key === selected}>
                          {cell(row)}
                        </button>
                      ) : (
                        cell(row)
                      )}
                    </th>
                  ),
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
      {children}
    </div>
  );
}
