import type { StationHeading } from '@gwanje/contract';
import { useElementSize, useMergedRef } from '@mantine/hooks';
import { useVirtualizer } from '@tanstack/react-virtual';
import { memo, type ReactNode, useDeferredValue, useEffect, useRef, useState } from 'react';
import { useAutoStation } from '../auto/entries';
import { useAutoTexts } from '../auto/texts';
import { useLanguage } from '../language/language';
import { useTerritory } from '../source/context';
import { useEntries, useReading, useStation } from '../source/hooks';
import styles from './overview.module.css';
import { goTo } from './place';
import { Sketch } from './Sketch';
import { equipmentLamps, modeLamps } from './symbols/lamps';
import { whyUnknown } from './symbols/notes';
import { useDiagramTexts } from './texts';

const LEAST_CELL_PX = 80;
const PADDING_PX = 12;

interface Props {
  current?: string;
  show?: string;
  /** The main picture is still being read. The first time, the miniatures let it go first. */
  waits: boolean;
}

/** A strip of every station in miniature. Only those scrolled into view are read and watched. */
export function Overview({ current, show, waits }: Props): ReactNode {
  const t = useDiagramTexts();
  const { stations } = useTerritory();
  const [begun, setBegun] = useState(!waits);
  if (!waits && !begun) setBegun(true);
  const sketched = useDeferredValue(begun);
  const { ref, width } = useElementSize();
  const scroller = useRef<HTMLElement>(null);
  const cellPx = Math.max(LEAST_CELL_PX, Math.floor((width - 2 * PADDING_PX) / stations.length));
  const cells = useVirtualizer({
    horizontal: true,
    count: stations.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => cellPx,
    overscan: 2,
  });
  const index = stations.findIndex(({ code }) => code === current);
  useEffect(() => cells.measure(), [cells, cellPx]);
  useEffect(() => void (index >= 0 && cells.scrollToIndex(index)), [cells, index]);

  return (
    <nav
      ref={useMergedRef(ref, scroller)}
      aria-label={t('stations')}
      className={styles.strip}
      style={{ paddingInline: PADDING_PX }}
    >
      <div style={{ width: cells.getTotalSize() }}>
        {cells.getVirtualItems().map(({ index: at, start }) => {
          const heading = stations[at];
          return (
            heading && (
              <Cell
                key={heading.code}
                heading={heading}
                left={start}
                width={cellPx}
                current={at === index}
                show={show}
                sketched={sketched}
              />
            )
          );
        })}
      </div>
    </nav>
  );
}

interface CellProps {
  heading: StationHeading;
  left: number;
  width: number;
  current: boolean;
  show?: string;
  sketched: boolean;
}

const Cell = memo(function Cell({ heading, left, width, current, show, sketched }: CellProps) {
  const language = useLanguage();
  const station = useStation(sketched ? heading.code : undefined);
  const reading = useReading(heading.code);
  const t = useAutoTexts();
  const auto = useAutoStation(heading.code);
  const { live } = reading.status;
  const blocked = useEntries('tag').some(({ type, station }) => type === 'block' && station === heading.code);
  const [local, ...remote] = station ? modeLamps(station, reading) : [];
  const asking = [local, ...remote].some((lamp) => lamp?.flashing);
  const fault =
    station && equipmentLamps(station, heading.link, reading).find(({ tone }) => tone === 'fault');
  const words = live
    ? fault && `${fault.label}: ${fault.state?.[language]}`
    : whyUnknown(reading.status)[language];
  return (
    <button
      aria-current={current}
      title={[heading.nameEn, heading.code, auto && t('inAuto'), words].filter(Boolean).join(' · ')}
      data-live={live}
      style={{ left, width }}
      onClick={() => goTo({ station: heading.code, show })}
    >
      <span>
        <b>{heading.name}</b>
        {!live && '?'}
        {live && fault && <i data-sign="fault">▲</i>}
        {auto && <i data-sign="auto">A</i>}
        {blocked && <i data-sign="block">⊘</i>}
        {(local?.tone === 'caution' || asking) && <i className={asking ? 'flashing' : undefined}>L</i>}
      </span>
      <Sketch station={station} reading={reading} width={width - 4} />
    </button>
  );
});
