import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { CENTRE_ACTIONS } from '../commands/centre-actions';
import { useGive } from '../commands/context';
import { modeLamps } from '../diagram/symbols/lamps';
import { useLanguage } from '../language/language';
import { useConnected } from '../live/context';
import { Allowed } from '../parts/Allowed';
import desk from '../parts/desk.module.css';
import { recentTime } from '../parts/instants';
import { useSource, useTerritory } from '../source/context';
import { useReading } from '../source/hooks';
import { PROFILE_TRAITS } from '@gwanje/protocol';
import type { Station } from '@gwanje/territory';
import styles from './auto.module.css';
import { useAutoStation } from './entries';
import { useAutoTexts } from './texts';

/** Says whether a station is in AUTO, and switches it. */
export function StationAuto({ station }: { station: Station }): ReactNode {
  const t = useAutoTexts();
  const language = useLanguage();
  const [source, connected, give] = [useSource(), useConnected(), useGive()];
  const { stations, timeZone } = useTerritory();
  const entry = useAutoStation(station.code);
  const reading = useReading(station.code);
  const link = stations.find(({ code }) => code === station.code)?.link;
  const mode = link && PROFILE_TRAITS[link.profile].controlMode?.toUpperCase();
  if (!mode) return null;
  const controlled = modeLamps(station, reading).some(
    ({ label, tone, flashing }) => label === mode && tone === 'proceed' && !flashing,
  );
  const action = entry ? 'auto.off' : 'auto.on';
  const time = entry && recentTime(entry.since, source.now(), timeZone).replace(/\.\d+$/, '');
  return (
    <section>
      <h3>{t('auto')}</h3>
      <Allowed right="command">
        <div className={styles.switch}>
          <Button
            size="xs"
            variant="default"
            disabled={!connected || (!entry && !controlled)}
            onClick={() => give({ station: station.code, action, element: null, kind: null })}
          >
            {CENTRE_ACTIONS[action][language]}…
          </Button>
          <p className={desk.remark}>
            {entry && time
              ? t('onSince', { time, user: entry.user })
              : t(controlled ? 'off' : 'needsMode', { mode })}
          </p>
        </div>
      </Allowed>
    </section>
  );
}
