import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
} from 'react';
import styles from './grid.module.css';

interface Props<Item> {
  label: string;
  /** A class that sets the `--columns` variable. */
  className: string | undefined;
  /** Column titles, or the props of their elements. */
  headers: readonly (string | ComponentProps<'span'>)[];
  items: readonly Item[];
  keyOf: (item: Item) => string | number;
  cells: (item: Item) => ReactNode;
  rowPx: number;
  isSelected: (item: Item) => boolean;
  onSelect: (item: Item) => void;
  empty: string;
  /** The grid scrolls to the top when this changes. */
  order?: unknown;
  /** Keeps the last row in view. The caller must turn it off in `onStopFollowing`. */
  follow?: boolean;
  onStopFollowing?: () => void;
  onRange?: (first: number, last: number) => void;
}

const HEAD_PX = 28;
const OVERSCAN = 4;
const STEPS: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

/** An ARIA grid of any length that renders only the rows in view. It is one Tab stop, and the arrow keys select. */
export function Grid<Item>(props: Props<Item>): ReactNode {
  const { items, rowPx, isSelected, onSelect, follow, onStopFollowing, onRange, order } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowPx,
    paddingStart: HEAD_PX,
    scrollPaddingStart: HEAD_PX,
    overscan: OVERSCAN,
    useFlushSync: false,
  });
  const inView = virtual.getVirtualItems();
  // The virtualiser sees a scroll one frame late, which would leave a blank under the rows of a busy link.
  const screenful = Math.ceil((virtual.scrollRect?.height ?? 0) / rowPx) + OVERSCAN;
  const [first = 0, last = -1] = follow
    ? [Math.max(0, items.length - screenful), items.length - 1]
    : [inView[0]?.index, inView.at(-1)?.index];
  const selected = items.findIndex(isSelected);
  const height = items.length * rowPx;
  const lastSelected = items.findLastIndex(isSelected);

  useEffect(() => onRange?.(first, last), [onRange, first, last]);
  useLayoutEffect(() => {
    if (order) scroller.current?.scrollTo({ top: 0 });
  }, [order]);
  useLayoutEffect(() => {
    if (follow) scroller.current?.scrollTo({ top: items.length * rowPx });
  }, [follow, items, rowPx, screenful]);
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
      ref={scroller}
      role="grid"
      tabIndex={0}
      aria-label={props.label}
      aria-rowcount={items.length + 1}
      aria-activedescendant={selected >= first && selected <= last ? `${id}-${selected}` : undefined}
      className={`${styles.grid} ${props.className}`}
      onKeyDown={step}
      onWheel={({ deltaY }) => deltaY < 0 && onStopFollowing?.()}
      onPointerDown={() => items.length > 0 && onStopFollowing?.()}
    >
      <div role="row" aria-rowindex={1} className={styles.head} style={{ height: HEAD_PX }}>
        {props.headers.map((each, index) => (
          <span key={index} role="columnheader" {...(typeof each === 'string' ? { children: each } : each)} />
        ))}
      </div>
      {items.length === 0 && (
        <div role="row" className={styles.empty}>
          <span role="gridcell">{props.empty}</span>
        </div>
      )}
      <div role="rowgroup" className={styles.rows} style={{ height, paddingTop: first * rowPx }}>
        {items.slice(first, last + 1).map((item, offset) => (
          <div
            key={props.keyOf(item)}
            id={`${id}-${first + offset}`}
            role="row"
            aria-rowindex={first + offset + 2}
            aria-selected={isSelected(item)}
            style={{ height: rowPx }}
            // Not `onClick`: a live row has moved by the time the button is released.
            onMouseDown={({ button }) => button === 0 && onSelect(item)}
          >
            {props.cells(item)}
          </div>
        ))}
      </div>
    </div>
  );
}
