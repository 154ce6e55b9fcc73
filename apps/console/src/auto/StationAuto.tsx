import type { ReactNode } from 'react';
import { CENTRE_ACTIONS } from '../commands/centre-actions';
import { useSendCommand } from '../commands/CommandsProvider';
import { ToolButton } from '../components/buttons';
import { modeLamps } from '../diagram/symbols/lamps';
import { useConnected } from '../feed/FeedProvider';
import { DisabledWithout } from '../auth/RequireRight';
import common from '../components/common.module.css';
import { recentTime } from '../time/date-time';
import { useReading, useSource, useTerritory } from '../state/hooks';
import { PROFILE_TRAITS } from '@gwanje/protocol';
import type { Station } from '@gwanje/territory';
import styles from './auto.module.css';
import { useAutoStation } from './hooks';
import { useAutoTexts } from './texts';

export function StationAuto({ station }: { station: Station }): ReactNode {
  const t = useAutoTexts();
  const source = useSource();
  const connected = useConnected();
  const sendCommand = useSendCommand();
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
      <DisabledWithout right="command">
        <div className={styles.switch}>
          <ToolButton
            disabled={!connected || (!entry && !controlled)}
            onClick={() => sendCommand({ station: station.code, action, element: null, kind: null })}
          >
            {t(CENTRE_ACTIONS[action])}…
          </ToolButton>
          <p className={common.remark}>
            {entry && time
              ? t('onSince', { time, user: entry.user })
              : t(controlled ? 'off' : 'needsMode', { mode })}
          </p>
        </div>
      </DisabledWithout>
    </section>
  );
}
