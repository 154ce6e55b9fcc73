import type { StationHeading } from '@gwanje/contract';
import { useElementSize, useMergedRef } from '@mantine/hooks';
import { useVirtualizer } from '@tanstack/react-virtual';
import { memo, type ReactNode, useDeferredValue, useEffect, useRef, useState } from 'react';
import { useAutoStation } from '../auto/hooks';
import { useAutoTexts } from '../auto/texts';
import { useLanguage } from '../i18n/language';
import { useEntries, useReading, useStation, useTerritory } from '../state/hooks';
import styles from './overview.module.css';
import { goToDiagramLocation } from './diagram-location';
import { StationMiniature } from './StationMiniature';
import { equipmentLamps, modeLamps } from './symbols/lamps';
import { unknownReason } from './symbols/notes';
import { useDiagramTexts } from './texts';

const MIN_CELL_PX = 80;
const PADDING_PX = 12;

interface Props {
  current?: string;
  show?: string;
  /** True while the main diagram is loading. On first load the miniatures wait for it. */
  deferred: boolean;
}

/** A strip of all stations in miniature. Only those scrolled into view are loaded and watched. */
export function Overview({ current, show, deferred }: Props): ReactNode {
  const t = useDiagramTexts();
  const { stations } = useTerritory();
  const [begun, setBegun] = useState(!deferred);
  if (!deferred && !begun) setBegun(true);
  const drawn = useDeferredValue(begun);
  const { ref, width } = useElementSize();
  const scroller = useRef<HTMLElement>(null);
  const cellPx = Math.max(MIN_CELL_PX, Math.floor((width - 2 * PADDING_PX) / stations.length));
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
                drawn={drawn}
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
  drawn: boolean;
}

const Cell = memo(function Cell({ heading, left, width, current, show, drawn }: CellProps) {
  const language = useLanguage();
  const station = useStation(drawn ? heading.code : undefined);
  const reading = useReading(heading.code);
  const t = useAutoTexts();
  const auto = useAutoStation(heading.code);
  const { live } = reading.status;
  const blocked = useEntries('tag').some(({ type, station }) => type === 'block' && station === heading.code);
  const [local, ...remote] = station ? modeLamps(station, reading) : [];
  const modeRequested = [local, ...remote].some((lamp) => lamp?.flashing);
  const fault =
    station && equipmentLamps(station, heading.link, reading).find(({ tone }) => tone === 'fault');
  const problem = live
    ? fault && `${fault.label}: ${fault.state?.[language]}`
    : t(unknownReason(reading.status));
  return (
    <button
      aria-current={current}
      title={[heading.nameEn, heading.code, auto && t('inAuto'), problem].filter(Boolean).join(' · ')}
      data-live={live}
      style={{ left, width }}
      onClick={() => goToDiagramLocation({ station: heading.code, show })}
    >
      <span>
        <b>{heading.name}</b>
        {!live && '?'}
        {live && fault && <i data-sign="fault">▲</i>}
        {auto && <i data-sign="auto">A</i>}
        {blocked && <i data-sign="block">⊘</i>}
        {(local?.tone === 'caution' || modeRequested) && (
          <i className={modeRequested ? 'flashing' : undefined}>L</i>
        )}
      </span>
      <StationMiniature station={station} reading={reading} width={width - 4} />
    </button>
  );
});
