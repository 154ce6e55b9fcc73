import { FACT_TYPE_NAMES, type HistoryItem } from '@gwanje/contract';
import { Button } from '@mantine/core';
import { useElementSize, useMergedRef } from '@mantine/hooks';
import {
  type KeyboardEvent,
  memo,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useLocation } from 'wouter';
import { PriorityMark } from '../../alarms/PriorityMark';
import { TextLink } from '../../components/buttons';
import { useStationName, useTerritory } from '../../state/hooks';
import { dateAndTime } from '../../time/date-time';
import { replayUrl } from '../../navigation/urls';
import styles from './history.module.css';
import type { RowWindowState, RowWindow } from './row-window';
import { useHistoryTexts } from './texts';

const ROW_PX = 30;
const OVERSCAN_ROWS = 12;
/** The next page is fetched when fewer rows than this are left to scroll through. */
const READ_AHEAD_ROWS = 200;
const POSITIONS = 1000;
const COLUMNS = ['time', 'type', 'station', 'what', 'user', 'raw', 'replay'] as const;

interface Props {
  rowWindow: RowWindow;
  state: RowWindowState;
  oldest: number | undefined;
  newest: number | undefined;
  chosen: HistoryItem | undefined;
  onChoose: (item: HistoryItem | undefined) => void;
}

/**
 * Browsers cannot lay out the height of a million rows. So only the loaded window scrolls, and a slider replaces the
 * scroll bar.
 */
export function HistoryGrid({ rowWindow, state, oldest, newest, chosen, onChoose }: Props): ReactNode {
  const t = useHistoryTexts();
  const [, navigate] = useLocation();
  const { timeZone } = useTerritory();
  const nameOf = useStationName();
  const { rows, first, jumps } = state;
  const scroller = useRef<HTMLDivElement>(null);
  const { ref: sized, height } = useElementSize();
  /** The position of the top visible row, counted like `first`. */
  const [top, setTop] = useState({ position: 0, jumps });
  const [dragged, setDragged] = useState<number>();
  const index = Math.max(0, (top.jumps === jumps ? top.position : 0) - first);
  const inView = Math.max(1, Math.floor(height / ROW_PX) - 1);
  const start = Math.max(0, index - OVERSCAN_ROWS);
  const drawn = rows.slice(start, index + inView + OVERSCAN_ROWS);

  const isChosen = ({ seq }: HistoryItem): boolean => seq === chosen?.seq;
  const laidOut = useRef({ first, jumps });
  useLayoutEffect(() => {
    const [element, before] = [scroller.current, laidOut.current];
    laidOut.current = { first, jumps };
    if (!element) return;
    element.scrollTop = before.jumps === jumps ? element.scrollTop + (before.first - first) * ROW_PX : 0;
    setTop({ position: first + Math.floor(element.scrollTop / ROW_PX), jumps });
  }, [first, jumps]);

  useEffect(() => {
    if (index < READ_AHEAD_ROWS) void rowWindow.newer();
    if (index + inView > state.rows.length - READ_AHEAD_ROWS) void rowWindow.older();
  }, [rowWindow, state, index, inView]);

  function handleKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, currentTarget: element } = event;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: inView, PageUp: -inView }[key];
    if (step) {
      const from = rows.findIndex(isChosen);
      const to = Math.max(0, Math.min(rows.length - 1, from < 0 ? index : from + step));
      const lowest = (to + 2) * ROW_PX - element.clientHeight;
      element.scrollTop = Math.max(lowest, Math.min(element.scrollTop, to * ROW_PX));
      onChoose(rows[to]);
    } else if (key === 'Home' || key === 'End') {
      onChoose(undefined);
      void rowWindow.jump(key === 'End' ? oldest : undefined);
    } else if (key === 'Enter' && chosen) navigate(replayUrl(chosen, chosen.at, chosen.seq));
    else if (key === 'Escape') onChoose(undefined);
    else return;
    event.preventDefault();
  }

  const topRow = rows[index];
  const sliding = (state.hasNewer || state.hasOlder) && oldest && newest && newest > oldest;
  return (
    <div className={styles.rows}>
      <div
        ref={useMergedRef(scroller, sized)}
        role="grid"
        tabIndex={0}
        aria-label={t('rows')}
        aria-rowcount={-1}
        aria-activedescendant={drawn.some(isChosen) ? `row-${chosen?.seq}` : undefined}
        className={styles.grid}
        data-sliding={!!sliding}
        onKeyDown={handleKeyDown}
        onScroll={({ currentTarget }) =>
          setTop({ position: first + Math.floor(currentTarget.scrollTop / ROW_PX), jumps })
        }
      >
        <div role="row" className={styles.titles}>
          {COLUMNS.map((column) => (
            <div key={column} role="columnheader">
              {t(column)}
            </div>
          ))}
        </div>
        <div
          role="rowgroup"
          style={{ height: rows.length * ROW_PX, paddingTop: start * ROW_PX }}
          onClickCapture={({ target }) => {
            // Select the row before its link is followed, so that Back returns to it.
            const seq = Number((target as HTMLElement).closest<HTMLElement>('[data-seq]')?.dataset.seq);
            onChoose(drawn.find((each) => each.seq === seq));
          }}
        >
          {drawn.map((row) => (
            <Row key={row.seq} item={row} station={nameOf(row.station)} chosen={isChosen(row)} />
          ))}
        </div>
      </div>
      {!!sliding && topRow && (
        <input
          type="range"
          className={styles.position}
          aria-label={t('position')}
          aria-valuetext={dateAndTime(topRow.at, timeZone)}
          max={POSITIONS}
          value={dragged ?? Math.round(((topRow.seq - oldest) / (newest - oldest)) * POSITIONS)}
          onChange={({ target: { valueAsNumber: to } }) => {
            setDragged(to);
            void rowWindow.jump(
              to === POSITIONS ? undefined : Math.round(oldest + ((newest - oldest) * to) / POSITIONS),
            );
          }}
          onPointerUp={() => setDragged(undefined)}
          onBlur={() => setDragged(undefined)}
        />
      )}
      {topRow && (newest ?? 0) > topRow.seq && (
        <Button size="compact-xs" radius="xl" className={styles.newer} onClick={() => void rowWindow.jump()}>
          {t('newer')}
        </Button>
      )}
    </div>
  );
}

interface RowProps {
  item: HistoryItem;
  station: string;
  chosen: boolean;
}

const Row = memo(function Row({ item, station, chosen }: RowProps) {
  const t = useHistoryTexts();
  const { timeZone } = useTerritory();
  const { seq, at, type, priority, text, user, hex } = item;
  const [date, time] = dateAndTime(at, timeZone).split(' ');
  const unknown = type === 'gap' || type === 'server' || (type === 'link' && !item.live);
  return (
    <div
      role="row"
      id={`row-${seq}`}
      data-seq={seq}
      aria-selected={chosen}
      data-unknown={unknown}
      style={{ height: ROW_PX }}
    >
      <div role="gridcell">
        <time dateTime={at} title={at}>
          <span>{date}</span> {time}
        </time>
      </div>
      <div role="gridcell">{t(FACT_TYPE_NAMES[type])}</div>
      <div role="gridcell">{station}</div>
      <div role="gridcell" title={t(text)}>
        {priority && <PriorityMark iconOnly priority={priority} />} {t(text)}
      </div>
      <div role="gridcell">{user}</div>
      <div role="gridcell">{hex && <code>{hex}</code>}</div>
      <div role="gridcell">
        <TextLink tabIndex={-1} href={replayUrl(item, at, seq)}>
          {t('replay')}
        </TextLink>
      </div>
    </div>
  );
});
