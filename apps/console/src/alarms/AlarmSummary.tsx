import { wantsAttention } from '@gwanje/contract';
import { PRIORITIES } from '@gwanje/territory';
import type { ReactNode } from 'react';
import { toTheSecond } from '../language/time';
import { useConnected } from '../live/context';
import { useTerritory } from '../source/context';
import { useEntries } from '../source/hooks';
import styles from './alarms.module.css';
import { PriorityMark } from './PriorityMark';
import { useAlarmTexts } from './texts';

/** Says so when there is a flood, or when the list may be out of date. */
export function AlarmNotices(): ReactNode {
  const t = useAlarmTexts();
  const { timeZone } = useTerritory();
  const [flood] = useEntries('flood');
  return (
    <>
      {!useConnected() && <span className={styles.unknown}>{t('stale')}</span>}
      {flood && (
        <strong className={styles.flood}>{t('flood', { time: toTheSecond(flood.since, timeZone) })}</strong>
      )}
    </>
  );
}

/** For the top bar. It keeps its room when empty, so that the screens' names stay where they are. */
export function AlarmBadge(): ReactNode {
  const t = useAlarmTexts();
  const waiting = useEntries('alarm').filter(wantsAttention);
  const worst = PRIORITIES.find((priority) => waiting.some((alarm) => alarm.priority === priority));
  const connected = useConnected();
  return (
    <span className={styles.badge} aria-live="polite" title={t('unacknowledged', { n: waiting.length })}>
      {worst && (
        <>
          <PriorityMark bare priority={worst} flashing={connected} />
          {waiting.length > 99 ? '99+' : waiting.length}
        </>
      )}
    </span>
  );
}
