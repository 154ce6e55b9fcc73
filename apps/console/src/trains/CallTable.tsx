import type { RunDetail } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { PlainTable } from '../components/Table';
import { delayMark } from '../diagram/layout/train-boxes';
import common from '../components/common.module.css';
import { useStationName } from '../state/hooks';
import { DAY_MS } from '../time/date-time';
import styles from './calls.module.css';
import { useRecordedFacts } from './queries';
import { useTrainTexts } from './texts';

type Call = RunDetail['calls'][number];

/** Formats a time as 08:05. The API's times are already in the territory's zone. */
export const formatClock = (time: string | null | undefined): string => time?.slice(11, 16) ?? '';

/** Formats times as 08:05–08:07, or as one time if they are the same. */
export const formatTimeSpan = (...times: (string | null | undefined)[]): string =>
  [...new Set(times.map(formatClock))].filter(Boolean).join('–');

interface Props {
  run: RunDetail;
  /** The index of the train's current or next call. */
  current?: number;
  /** Shows only this many calls, starting with the one before the current call. */
  maxCalls?: number;
  track?: (call: Call, index: number) => ReactNode;
}

export function CallTable({ run, current, maxCalls = Infinity, track }: Props): ReactNode {
  const t = useTrainTexts();
  const nameOf = useStationName();
  const dayMs = Date.parse(run.date);
  const [from = '', to = ''] = [-1, 3].map((days) => new Date(dayMs + days * DAY_MS).toISOString());
  const records = useRecordedFacts('call', { train: run.number, from, to, limit: 1000 }).filter(
    ({ date }) => date === run.date,
  );
  const headers = [t('station'), t('track'), t('planned'), t('actual')];
  const first = Math.max(0, Math.min((current ?? 0) - 1, run.calls.length - maxCalls));
  return (
    <PlainTable aria-label={t('timetable')} className={styles.calls} headers={headers}>
      {run.calls.slice(first, first + maxCalls).map((call, place) => {
        const index = first + place;
        const own = records.filter((record) => record.call === index && record.station === call.station);
        const [arrival, departure] = ['arrival', 'departure'].map((event) =>
          own.find((record) => record.event === event),
        );
        const delay = delayMark(departure?.delayS ?? arrival?.delayS ?? null);
        return (
          <tr key={index} aria-current={index === current ? 'step' : undefined}>
            <th scope="row">{call.place ?? nameOf(call.station)}</th>
            <td>{track ? track(call, index) : call.track}</td>
            <td>
              {formatTimeSpan(call.arrive, call.depart)}{' '}
              {!call.stops && <span className={common.quiet}>{t('passes')}</span>}
            </td>
            <td>
              {formatTimeSpan(arrival?.at, departure?.at)}{' '}
              <span className={delay.startsWith('+') ? common.late : common.quiet}>{delay}</span>
            </td>
          </tr>
        );
      })}
    </PlainTable>
  );
}
