import { type Alarm, needsAttention } from '@gwanje/contract';
import { type ReactNode, useSyncExternalStore } from 'react';
import { Link } from 'wouter';
import { elementUrl } from '../diagram/diagram-location';
import { useLanguage } from '../i18n/language';
import { useSource, useStationName, useTerritory } from '../state/hooks';
import { useConnected } from '../feed/FeedProvider';
import { recentTime, timeToSecond } from '../time/date-time';
import page from '../components/page.module.css';
import styles from './alarms.module.css';
import type { AlarmRow } from './alarm-rows';
import { PriorityMark } from './PriorityMark';
import { useAlarmTexts } from './texts';
import { useMayHandleAlarms } from './useAlarmAction';

export const ALARM_COLUMNS = ['priority', 'time', 'station', 'alarm', 'count', 'state', 'answer'] as const;

export const toneOf = ({ first }: AlarmRow): string => (needsAttention(first) ? first.priority : 'settled');

interface Props {
  row: AlarmRow;
  onAcknowledge: (alarms: readonly Alarm[]) => void;
  /** For a group: whether it is expanded. Undefined where groups cannot be expanded. */
  open?: boolean;
  onOpen: () => void;
}

/** The cells of one alarm row, shared by the alarm strip and the Alarms screen. */
export function AlarmCells({ row: { first, alarms }, onAcknowledge, open, onOpen }: Props): ReactNode {
  const t = useAlarmTexts();
  const text = first.text[useLanguage()];
  const nameOf = useStationName();
  const connected = useConnected();
  const mayHandle = useMayHandleAlarms();
  const now = useSource().now();
  const { timeZone } = useTerritory();
  const { station, element, kind, activatedAt, acknowledgedAt, acknowledgedBy, shelved, count } = first;
  const isGroup = alarms.length > 1;
  const stations = new Set(alarms.map((alarm) => alarm.station)).size;
  const unacknowledged = alarms.filter(needsAttention);
  const toTheMinute = (at: string): string => recentTime(at, now, timeZone).replace(/:\d\d(\.\d+)?$/, '');

  return (
    <>
      <td>
        <PriorityMark priority={first.priority} flashing={connected && unacknowledged.length > 0} />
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
          <Link href={elementUrl({ station, element, kind })}>{text}</Link>
        ) : (
          text
        )}
        {shelved && <small>{` ${shelved.by}: ${shelved.reason}`}</small>}
      </td>
      <td>{!isGroup && count > 1 && `×${count}`}</td>
      <td>{!isGroup && <AlarmState alarm={first} />}</td>
      <td>
        {unacknowledged.length > 0 ? (
          // The first click of a double click removes this row. The second must not acknowledge the next one.
          <button
            className={page.link}
            disabled={!mayHandle}
            onClick={({ detail }) => detail < 2 && onAcknowledge(unacknowledged)}
          >
            {t('acknowledge')}
            {isGroup && ` (${unacknowledged.length})`}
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

/** While its station's link is down an alarm stays active, but nobody knows whether the fault is still there. */
function AlarmState({ alarm: { station, link, active, momentary, clearedAt } }: { alarm: Alarm }): ReactNode {
  const t = useAlarmTexts();
  const source = useSource();
  const connected = useConnected();
  const { timeZone } = useTerritory();
  const isStationLive = useSyncExternalStore(
    source.subscribe,
    () => !station || !!link || source.reading(station).status.live,
  );
  if (!active) return clearedAt && t('cleared', { time: timeToSecond(clearedAt, timeZone) });
  if (momentary) return t('occurred');
  return connected && isStationLive ? t('active') : <span className={styles.unknown}>{t('unknown')}</span>;
}
