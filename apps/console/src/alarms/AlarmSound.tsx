import { type ReactNode, useEffect, useSyncExternalStore } from 'react';
import page from '../parts/page.module.css';
import { useEntries } from '../source/hooks';
import styles from './alarms.module.css';
import { Horn } from './horn';
import { Speaker } from './speaker';
import { useAlarmTexts } from './texts';

const speaker = new Speaker();
const horn = new Horn((priority) => speaker.play(priority));

/** Sounds the live alarms on every screen. Its notice floats, so that nothing moves under the click that ends it. */
export function AlarmSound(): ReactNode {
  const t = useAlarmTexts();
  const alarms = useEntries('alarm');
  const blocked = useSyncExternalStore(speaker.changes.subscribe, () => speaker.blocked);
  useEffect(() => speaker.open(), []);
  useEffect(() => horn.hear(alarms), [alarms]);
  useEffect(() => () => horn.hear([]), []);
  return (
    <div aria-live="polite" className={styles.afloat}>
      {blocked && <p className={styles.blocked}>{t('blocked')}</p>}
    </div>
  );
}

export function SilenceButton(): ReactNode {
  const t = useAlarmTexts();
  const sounding = useSyncExternalStore(horn.changes.subscribe, () => horn.sounding);
  return (
    <button className={page.link} disabled={!sounding} onClick={() => horn.silence()}>
      {t('silence')}
    </button>
  );
}
