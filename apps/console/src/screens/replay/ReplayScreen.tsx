import { Button } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import { Link } from 'wouter';
import { errorText } from '../../api/client';
import { diagramUrl, useDiagramLocation } from '../../diagram/diagram-location';
import { RailwayView } from '../../diagram/RailwayView';
import { useDiagramView } from '../../diagram/useDiagramView';
import { useTerritory } from '../../state/hooks';
import { dateAndTime } from '../../time/date-time';
import page from '../../components/page.module.css';
import { SourceProvider } from '../../state/SourceProvider';
import { ReplayPanel } from './ReplayPanel';
import type { ReplayPlayer } from './replay-player';
import styles from './replay.module.css';
import { useReplayTexts } from './texts';
import { PlaybackControls } from './PlaybackControls';
import { usePlayer, usePlayerState, usePlayerTime } from './usePlayer';

export function ReplayScreen(): ReactNode {
  const t = useReplayTexts();
  const { player, retry } = usePlayer();
  const { show, station } = useDiagramLocation();
  // Stepping, the scrubber's marks and the event list are limited to the station shown.
  const stations = useMemo(() => (show === 'line' || !station ? undefined : [station]), [show, station]);
  return (
    <div className={styles.screen}>
      <Banner player={player} onRetry={retry} />
      <div className={styles.past}>
        <SourceProvider source={player} fallback={<p className={page.note}>{t('loading')}</p>}>
          <Railway />
          <ReplayPanel player={player} stations={stations} />
        </SourceProvider>
      </div>
      <PlaybackControls player={player} stations={stations} />
    </div>
  );
}

const Railway = (): ReactNode => <RailwayView shown={useDiagramView()} />;

function Banner({ player, onRetry }: { player: ReplayPlayer; onRetry: () => void }): ReactNode {
  const t = useReplayTexts();
  const diagramLocation = useDiagramLocation();
  const { timeZone } = useTerritory();
  const at = usePlayerTime(player);
  const { error, stoppedAt } = usePlayerState(player);
  return (
    <div className={styles.banner}>
      <strong>{t('replay')}</strong>
      <time role="timer">{at > 0 && dateAndTime(at, timeZone)}</time>
      <span>{t('banner')}</span>
      <b role="status">{error === undefined ? stoppedAt && t(stoppedAt) : t(errorText(error))}</b>
      {error !== undefined && (
        <Button size="compact-sm" variant="default" onClick={onRetry}>
          {t('retry')}
        </Button>
      )}
      <Button component={Link} size="compact-sm" variant="default" href={diagramUrl(diagramLocation)}>
        {t('leave')}
      </Button>
    </div>
  );
}
