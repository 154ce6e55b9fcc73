import { type Alarm, wantsAttention } from '@gwanje/contract';
import { type ReactNode, useSyncExternalStore } from 'react';
import { Link } from 'wouter';
import { addressOf } from '../diagram/place';
import { useLanguage } from '../language/language';
import { toTheSecond } from '../language/time';
import { useConnected } from '../live/context';
import { recentTime } from '../parts/instants';
import page from '../parts/page.module.css';
import { useStationName } from '../parts/useStationName';
import { useSource, useTerritory } from '../source/context';
import styles from './alarms.module.css';
import type { Line } from './lines';
import { PriorityMark } from './PriorityMark';
import { useAlarmTexts } from './texts';
import { useMaySettle } from './useSettle';

export const ALARM_COLUMNS = ['priority', 'time', 'station', 'alarm', 'count', 'state', 'answer'] as const;

export const toneOf = ({ first }: Line): string => (wantsAttention(first) ? first.priority : 'settled');

interface Props {
  line: Line;
  onAcknowledge: (alarms: readonly Alarm[]) => void;
  /** For a group: whether its members are listed, if they can be here. */
  open?: boolean;
  onOpen: () => void;
}

/** The cells of one line, as the strip and the full list both show them. */
export function AlarmCells({ line: { first, alarms }, onAcknowledge, open, onOpen }: Props): ReactNode {
  const t = useAlarmTexts();
  const text = first.text[useLanguage()];
  const nameOf = useStationName();
  const connected = useConnected();
  const maySettle = useMaySettle();
  const now = useSource().now();
  const { timeZone } = useTerritory();
  const { station, element, kind, activatedAt, acknowledgedAt, acknowledgedBy, shelved, count } = first;
  const isGroup = alarms.length > 1;
  const stations = new Set(alarms.map((alarm) => alarm.station)).size;
  const waiting = alarms.filter(wantsAttention);
  const toTheMinute = (at: string): string => recentTime(at, now, timeZone).replace(/:\d\d(\.\d+)?$/, '');

  return (
    <>
      <td>
        <PriorityMark priority={first.priority} flashing={connected && waiting.length > 0} />
      </td>
      <td>
        <time dateTime={activatedAt} title={activatedAt}>
          {recentTime(activatedAt, now, timeZone)}
        </time>
      </td>
      <td>{stations > 1 ? t('stations', { n: stations }) : nameOf(station)}</td>
      <td title={text} className={styles.what}>
        {isGroup ? (
          <button aria-expanded={open} onClick={onOpen}>
            <b>{t('group', { n: alarms.length })}</b> {text}, …
          </button>
        ) : station ? (
          <Link href={addressOf({ station, element: element ?? undefined, kind: kind ?? undefined })}>
            {text}
          </Link>
        ) : (
          text
        )}
        {shelved && <small>{` ${shelved.by}: ${shelved.reason}`}</small>}
      </td>
      <td>{!isGroup && count > 1 && `×${count}`}</td>
      <td>{!isGroup && <State alarm={first} />}</td>
      <td>
        {waiting.length > 0 ? (
          // The first click of a double click moves this line away, and the second must not answer the next.
          <button
            className={page.link}
            disabled={!maySettle}
            onClick={({ detail }) => detail < 2 && onAcknowledge(waiting)}
          >
            {t('acknowledge')}
            {isGroup && ` (${waiting.length})`}
          </button>
        ) : shelved ? (
          t('shelvedUntil', { time: toTheMinute(shelved.until) })
        ) : (
          acknowledgedAt && (
            <span title={acknowledgedAt}>
              {t('acknowledged', { user: acknowledgedBy ?? '', time: toTheMinute(acknowledgedAt) })}
            </span>
          )
        )}
      </td>
    </>
  );
}

/** An alarm behind a lost link stays active, though nobody knows whether its fault is still there. */
function State({ alarm: { station, link, active, momentary, clearedAt } }: { alarm: Alarm }): ReactNode {
  const t = useAlarmTexts();
  const source = useSource();
  const connected = useConnected();
  const { timeZone } = useTerritory();
  const heard = useSyncExternalStore(
    source.subscribe,
    () => !station || !!link || source.reading(station).status.live,
  );
  if (!active) return clearedAt && t('cleared', { time: toTheSecond(clearedAt, timeZone) });
  if (momentary) return t('occurred');
  return connected && heard ? t('active') : <span className={styles.unknown}>{t('unknown')}</span>;
}
