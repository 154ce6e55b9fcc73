import { type Alarm, needsAttention } from '@gwanje/contract';
import { PRIORITIES } from '@gwanje/territory';
import type { ReactNode } from 'react';
import { useConnected } from '../feed/FeedProvider';
import { useEntries, useTerritory } from '../state/hooks';
import { timeToSecond } from '../time/date-time';
import styles from './alarms.module.css';
import { PriorityMark } from './PriorityMark';
import { useAlarmTexts } from './texts';

/** Notices that there is an alarm flood, or that the list may be out of date. */
export function AlarmNotices(): ReactNode {
  const t = useAlarmTexts();
  const { timeZone } = useTerritory();
  const [flood] = useEntries('flood');
  return (
    <>
      {!useConnected() && <span className={styles.unknown}>{t('stale')}</span>}
      {flood && (
        <strong className={styles.flood}>{t('flood', { time: timeToSecond(flood.since, timeZone) })}</strong>
      )}
    </>
  );
}

/** The count of unacknowledged alarms in the top bar. It keeps its width when empty, so the tabs do not shift. */
export function AlarmBadge(): ReactNode {
  const t = useAlarmTexts();
  const unacknowledged = useEntries('alarm').filter(needsAttention);
  const worst = PRIORITIES.find((priority) => unacknowledged.some((alarm) => alarm.priority === priority));
  const connected = useConnected();
  const n = unacknowledged.length;
  return (
    <span className={styles.badge} aria-live="polite" title={t('unacknowledged', { n })}>
      {worst && (
        <>
          <PriorityMark iconOnly priority={worst} flashing={connected} />
          {n > 99 ? '99+' : n}
        </>
      )}
    </span>
  );
}

/** An alarm in a short list. `station` is the name to show before its text, if any. */
export function AlarmListItem({ alarm, station }: { alarm: Alarm; station?: string }): ReactNode {
  const t = useAlarmTexts();
  const { priority, text, active, shelved, acknowledgedBy } = alarm;
  const handling = shelved ? t('isShelved') : acknowledgedBy ? `✓ ${acknowledgedBy}` : t('isUnacknowledged');
  return (
    <li>
      <PriorityMark iconOnly priority={priority} />
      <span>
        {station} {t(text)} <small>{active ? handling : `${t('isCleared')} · ${handling}`}</small>
      </span>
    </li>
  );
}
