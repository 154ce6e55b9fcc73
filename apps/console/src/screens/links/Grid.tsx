import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useLayoutEffect, useRef } from 'react';
import styles from './grid.module.css';

interface Props<Item> {
  label: string;
  /** It sets `--columns`. */
  className: string | undefined;
  head: ReactNode;
  items: readonly Item[];
  keyOf: (item: Item) => string | number;
  cells: (item: Item) => ReactNode;
  rowPx: number;
  isSelected: (item: Item) => boolean;
  onSelect: (item: Item) => void;
  empty: string;
  /** Keeps the last row in view, until the user turns back. */
  follow?: boolean;
  onTurnBack?: () => void;
  onRange?: (first: number, last: number) => void;
}

const STEPS: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

/** A table of any length that draws only the rows in view. It is one stop for Tab, and the arrow keys select. */
export function Grid<Item>(props: Props<Item>): ReactNode {
  const { items, rowPx, isSelected, onSelect, follow, onTurnBack, onRange } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing that it returns is passed on
  const virtual = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowPx,
    overscan: 4,
    useFlushSync: false,
  });
  const inView = virtual.getVirtualItems();
  const [first = 0, last = -1] = [inView[0]?.index, inView.at(-1)?.index];
  const selected = items.findIndex(isSelected);
  const lastSelected = items.findLastIndex(isSelected);

  useEffect(() => onRange?.(first, last), [onRange, first, last]);
  useLayoutEffect(() => {
    if (follow) scroller.current?.scrollTo({ top: items.length * rowPx });
  }, [follow, items, rowPx]);
  const selectedKey = items[selected] && props.keyOf(items[selected]);
  const revealed = useRef<typeof selectedKey>(undefined);
  useEffect(() => {
    if (revealed.current === selectedKey) return;
    revealed.current = selectedKey;
    if (selected >= 0) virtual.scrollToIndex(selected);
  });

  function step(event: KeyboardEvent): void {
    const rows = STEPS[event.key];
    if (rows === undefined || event.target !== event.currentTarget) return;
    event.preventDefault();
    const from = selected < 0 ? items.length : rows > 0 ? lastSelected : selected;
    const item = items[Math.max(0, Math.min(items.length - 1, from + rows))];
    if (item) onSelect(item);
  }

  return (
    <div
      role="grid"
      tabIndex={0}
      aria-label={props.label}
      aria-rowcount={items.length + 1}
      aria-activedescendant={selected >= first && selected <= last ? `${id}-${selected}` : undefined}
      className={`${styles.grid} ${props.className}`}
      onKeyDown={step}
    >
      <div role="row" aria-rowindex={1} className={styles.head}>
        {props.head}
      </div>
      <div
        ref={scroller}
        tabIndex={-1}
        className={styles.scroller}
        onWheel={({ deltaY }) => deltaY < 0 && onTurnBack?.()}
        onPointerDown={() => items.length > 0 && onTurnBack?.()}
        onFocus={({ currentTarget }) => currentTarget.parentElement?.focus()}
      >
        {items.length === 0 && <p>{props.empty}</p>}
        <div role="rowgroup" style={{ height: items.length * rowPx, paddingTop: first * rowPx }}>
          {items.slice(first, last + 1).map((item, offset) => (
            <div
              key={props.keyOf(item)}
              id={`${id}-${first + offset}`}
              role="row"
              aria-rowindex={first + offset + 2}
              aria-selected={isSelected(item)}
              style={{ height: rowPx }}
              // Not on click: a live row has moved on by the time the button is released.
              onMouseDown={({ button }) => button === 0 && onSelect(item)}
            >
              {props.cells(item)}
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
