import type { KeyboardEvent, ReactNode } from 'react';
import styles from './rows.module.css';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  width?: number | string;
  /** Figures are set to the right. */
  figure?: boolean;
}

interface Props<Row> {
  label: string;
  /** The first names each row. */
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  keyOf: (row: Row) => string;
  selected?: string | null;
  onPick?: (row: Row) => void;
  /** Shown under the rows. */
  children?: ReactNode;
}

/** The table is one stop for Tab; the arrow keys move within it. */
export function moveAmongRows(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest('tr');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button')?.focus();
}

/** A scrolling table whose rows may be chosen, by pointer or keyboard. */
export function RowTable<Row>({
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
            {columns.map(({ title, width, figure }) => (
              <th key={title} scope="col" data-figure={figure} style={{ width }}>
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
                {columns.map(({ title, cell, figure }, index) =>
                  index > 0 ? (
                    <td key={title} data-figure={figure}>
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
