import { type ReactNode, useEffect, useSyncExternalStore } from 'react';
import page from '../components/page.module.css';
import { useEntries } from '../state/hooks';
import styles from './alarms.module.css';
import { AlarmSoundScheduler } from './alarm-sound-scheduler';
import { AlarmTonePlayer } from './alarm-tone-player';
import { useAlarmTexts } from './texts';

const player = new AlarmTonePlayer();
const scheduler = new AlarmSoundScheduler((priority) => player.play(priority));

/** Plays alarm sounds on every screen. The "sound is blocked" notice floats, so dismissing it moves nothing. */
export function AlarmSound(): ReactNode {
  const t = useAlarmTexts();
  const alarms = useEntries('alarm');
  const blocked = useSyncExternalStore(player.changes.subscribe, () => player.blocked);
  useEffect(() => player.open(), []);
  useEffect(() => scheduler.update(alarms), [alarms]);
  useEffect(() => () => scheduler.update([]), []);
  return (
    <div aria-live="polite" className={styles.floating}>
      {blocked && <p className={styles.blocked}>{t('blocked')}</p>}
    </div>
  );
}

export function SilenceButton(): ReactNode {
  const t = useAlarmTexts();
  const sounding = useSyncExternalStore(scheduler.changes.subscribe, () => scheduler.sounding);
  return (
    <button className={page.link} disabled={!sounding} onClick={() => scheduler.silence()}>
      {t('silence')}
    </button>
  );
}
