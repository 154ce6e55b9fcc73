import { formatTime, type Timeline, UNKNOWN_CAUSES } from '@gwanje/contract';
import { describeState, flagIsOn, INDICATIONS, KIND_NAMES } from '@gwanje/protocol';
import { useElementSize } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { scaleLinear } from 'd3-scale';
import { type PointerEvent, type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client';
import { useStationName, useTerritory } from '../../state/hooks';
import { dateAndTime, timeTicks } from '../../time/date-time';
import { replayUrl } from '../../navigation/urls';
import { changeSearch, type HistorySearch, toApiQuery } from './search';
import { useHistoryTexts } from './texts';
import styles from './timeline.module.css';

const LABELS_PX = 240;
const LANE_PX = 19;
const AXIS_PX = 20;
const RIGHT_PX = 24;
const MIN_DRAG_PX = 5;
const REFRESH_MS = 10_000;

interface Props {
  search: HistorySearch;
  /** The sequence number of the newest row. The timeline is fetched again when it changes. */
  newest: number | undefined;
  /** The time of the selected row. */
  marked: string | undefined;
}

/** Plots an element's bits against time, one lane for each. The rows below give the same in words. */
export function ElementTimeline({ search, newest, marked }: Props): ReactNode {
  const { station, element, kind, from, to } = search;
  const { data } = useQuery({
    queryKey: ['timeline', station, element, kind, from, to, newest],
    queryFn: () =>
      api.get('/history/timeline', { query: { ...toApiQuery({ kind, from, to }), station, element } }),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => !to && !state.error && REFRESH_MS,
    gcTime: 0,
  });
  return (
    data &&
    data.spans.length > 0 && <Chart timeline={data} station={station} element={element} marked={marked} />
  );
}

type ChartProps = Pick<HistorySearch, 'station' | 'element'> & { timeline: Timeline; marked?: string };

function Chart({ timeline, station, element, marked }: ChartProps): ReactNode {
  const t = useHistoryTexts();
  const [, navigate] = useLocation();
  const nameOf = useStationName();
  const { timeZone } = useTerritory();
  const { ref, width } = useElementSize();
  const [pointer, setPointer] = useState<{ x: number; pressedX?: number }>();
  const { kind, cut } = timeline;
  const [from, to] = [Date.parse(timeline.from), Date.parse(timeline.to)];
  const x = scaleLinear([from, to], [LABELS_PX, Math.max(LABELS_PX + 1, width - RIGHT_PX)]).clamp(true);
  const xAt = (time: string): number => x(Date.parse(time));
  const spans = timeline.spans.map((span) => ({ ...span, left: xAt(span.from), right: xAt(span.to) }));
  const bits = INDICATIONS[kind];
  const bottom = bits.length * LANE_PX;
  const timeAt = (px: number): string => formatTime(Math.round(x.invert(px)), timeZone);
  const xOf = (event: PointerEvent): number =>
    x(x.invert(event.clientX - event.currentTarget.getBoundingClientRect().left));

  /** One SVG path for all of a lane's spans. The shortest span is still drawn 1.5 px wide. */
  const pathOf = (matches: (raw: number | null) => boolean, top: number, height: number): string =>
    spans
      .map(({ raw, left, right }) =>
        matches(raw) ? `M${left} ${top}H${Math.max(right, left + 1.5)}v${height}H${left}z` : '',
      )
      .join('');

  function release(event: PointerEvent): void {
    if (pointer?.pressedX === undefined) return;
    const [left, right] = [Math.min(pointer.pressedX, xOf(event)), Math.max(pointer.pressedX, xOf(event))];
    if (right - left < MIN_DRAG_PX) navigate(replayUrl({ station, element, kind }, timeAt(left)));
    else changeSearch({ from: timeAt(left), to: timeAt(right) });
  }

  const pointed = pointer && spans.findLast(({ left }) => left <= pointer.x);
  const state =
    pointed &&
    (pointed.raw === null
      ? `${t('unknown')}: ${t(UNKNOWN_CAUSES[pointed.cause ?? 'notRecorded'])}`
      : t(describeState(kind, pointed.raw)));
  const title = t('itsTimeline', { element: `${nameOf(station)} ${t(KIND_NAMES[kind])} ${element}` });

  return (
    <section ref={ref} className={styles.timeline}>
      <header>
        <h2>{title}</h2>
        {cut && <strong>{t('cut')}</strong>}
        <span>{pointer ? `${dateAndTime(timeAt(pointer.x), timeZone)} · ${state}` : t('timelineHelp')}</span>
        <i>{t('unknown')}</i>
      </header>
      <svg
        role="img"
        aria-label={title}
        width="100%"
        height={bottom + AXIS_PX}
        onPointerMove={(event) => setPointer({ ...pointer, x: xOf(event) })}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setPointer({ x: xOf(event), pressedX: xOf(event) });
        }}
        onPointerUp={release}
        onPointerLeave={() => setPointer(undefined)}
      >
        <pattern
          id="unknown-hatch"
          width={7}
          height={7}
          patternUnits="userSpaceOnUse"
          patternTransform="rotate(45)"
        >
          <rect width={2} height={7} fill="var(--unknown)" opacity={0.45} />
        </pattern>
        {timeTicks(from, to, Math.max(2, (width - LABELS_PX) / 110), timeZone).map(([at, label]) => (
          <g key={at} transform={`translate(${x(at)})`}>
            <line y2={bottom + 3} />
            <text y={bottom + 15} textAnchor="middle">
              {label}
            </text>
          </g>
        ))}
        <path data-lane="unknown" d={pathOf((raw) => raw === null, 0, bottom)} fill="url(#unknown-hatch)" />
        {bits.map((bit, lane) => {
          // A lane is filled while its flag is on or, if on is the healthy state, while it is off.
          const shown = bit.faultWhen ?? true;
          const y = lane * LANE_PX;
          return (
            <g key={bit.bit}>
              <text x={20} y={y + 13}>
                {bit.mnemonic}
              </text>
              <svg x={62} y={y} width={LABELS_PX - 68} height={LANE_PX}>
                <text y={13} className={styles.meaning}>
                  {t(shown ? bit.on : bit.off)}
                </text>
              </svg>
              <line x1={LABELS_PX} x2={x(to)} y1={y + LANE_PX - 3} y2={y + LANE_PX - 3} />
              <path
                data-lane={bit.mnemonic}
                d={pathOf((raw) => raw !== null && flagIsOn(bit, raw) === shown, y + 3, LANE_PX - 6)}
                fill={bit.faultWhen === undefined ? 'var(--mantine-color-dark-1)' : 'var(--fault)'}
              />
            </g>
          );
        })}
        {marked && Date.parse(marked) >= from && (
          <rect x={xAt(marked) - 1} width={2} height={bottom} fill="var(--choice)" />
        )}
        {pointer && (
          <rect
            className={styles.pointer}
            x={Math.min(pointer.x, pointer.pressedX ?? pointer.x)}
            width={Math.abs(pointer.x - (pointer.pressedX ?? pointer.x)) + 0.1}
            height={bottom}
          />
        )}
      </svg>
    </section>
  );
}
