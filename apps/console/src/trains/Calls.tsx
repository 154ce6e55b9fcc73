import type { RunDetail } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { delayMark } from '../diagram/layout/train-boxes';
import desk from '../parts/desk.module.css';
import { DAY_MS } from '../parts/instants';
import { useStationName } from '../parts/useStationName';
import styles from './calls.module.css';
import { useRecords } from './queries';
import { useTrainTexts } from './texts';

type Call = RunDetail['calls'][number];

/** The API's times are in the territory's zone already. */
export const clockOf = (time: string | null | undefined): string => time?.slice(11, 16) ?? '';

/** As in 08:05–08:07, or the one time that there is. */
export const spanOf = (...times: (string | null | undefined)[]): string =>
  [...new Set(times.map(clockOf))].filter(Boolean).join('–');

interface Props {
  run: RunDetail;
  /** The call that the train is making, or makes next. */
  current?: number;
  /** Only so many calls, from the one before the current. */
  most?: number;
  track?: (call: Call, index: number) => ReactNode;
}

/** A run's calls, as planned and as recorded. */
export function Calls({ run, current, most = Infinity, track = (call) => call.track }: Props): ReactNode {
  const t = useTrainTexts();
  const nameOf = useStationName();
  const dayMs = Date.parse(run.date);
  const [from = '', to = ''] = [-1, 3].map((days) => new Date(dayMs + days * DAY_MS).toISOString());
  const records = useRecords('call', { train: run.number, from, to, limit: 1000 }).filter(
    ({ date }) => date === run.date,
  );
  const first = Math.max(0, Math.min((current ?? 0) - 1, run.calls.length - most));
  return (
    <table aria-label={t('timetable')} className={styles.calls}>
      <thead>
        <tr>
          {[t('station'), t('track'), t('planned'), t('actual')].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {run.calls.slice(first, first + most).map((call, place) => {
          const index = first + place;
          const own = records.filter((record) => record.call === index && record.station === call.station);
          const [arrival, departure] = ['arrival', 'departure'].map((event) =>
            own.find((record) => record.event === event),
          );
          const delay = delayMark(departure?.delayS ?? arrival?.delayS ?? null);
          return (
            <tr key={index} aria-current={index === current ? 'step' : undefined}>
              <th scope="row">{call.place ?? nameOf(call.station)}</th>
              <td>{track(call, index)}</td>
              <td>
                {spanOf(call.arrive, call.depart)}{' '}
                {!call.stops && <span className={desk.quiet}>{t('passes')}</span>}
              </td>
              <td>
                {spanOf(arrival?.at, departure?.at)}{' '}
                <span className={delay.startsWith('+') ? desk.late : desk.quiet}>{delay}</span>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
