import { Button } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import { Link } from 'wouter';
import { textOf } from '../../api/client';
import { addressOf, usePlace } from '../../diagram/place';
import { RailwayView } from '../../diagram/RailwayView';
import { useShown } from '../../diagram/useShown';
import { useLanguage } from '../../language/language';
import { dateAndTime } from '../../parts/instants';
import page from '../../parts/page.module.css';
import { SourceProvider, useTerritory } from '../../source/context';
import { MomentPanel } from './MomentPanel';
import type { Player } from './player';
import styles from './replay.module.css';
import { useReplayTexts } from './texts';
import { Transport } from './Transport';
import { usePlayer, usePlayerState, usePlayerTime } from './usePlayer';

export function ReplayScreen(): ReactNode {
  const t = useReplayTexts();
  const { player, retry } = usePlayer();
  const { show, station } = usePlace();
  // Steps, marks and the list of events keep to the station that is shown.
  const stations = useMemo(() => (show === 'line' || !station ? undefined : [station]), [show, station]);
  return (
    <div className={styles.screen}>
      <Banner player={player} onRetry={retry} />
      <div className={styles.past}>
        <SourceProvider source={player} waiting={<p className={page.note}>{t('loading')}</p>}>
          <Railway />
          <MomentPanel player={player} stations={stations} />
        </SourceProvider>
      </div>
      <Transport player={player} stations={stations} />
    </div>
  );
}

function Railway(): ReactNode {
  return <RailwayView shown={useShown()} />;
}

function Banner({ player, onRetry }: { player: Player; onRetry: () => void }): ReactNode {
  const t = useReplayTexts();
  const language = useLanguage();
  const place = usePlace();
  const { timeZone } = useTerritory();
  const at = usePlayerTime(player);
  const { error, stoppedAt } = usePlayerState(player);
  return (
    <div className={styles.banner}>
      <strong>{t('replay')}</strong>
      <time role="timer">{at > 0 && dateAndTime(at, timeZone)}</time>
      <span>{t('banner')}</span>
      <b role="status">{error === undefined ? stoppedAt && t(stoppedAt) : textOf(error)[language]}</b>
      {error !== undefined && (
        <Button size="compact-sm" variant="default" onClick={onRetry}>
          {t('retry')}
        </Button>
      )}
      <Button component={Link} size="compact-sm" variant="default" href={addressOf(place)}>
        {t('leave')}
      </Button>
    </div>
  );
}
