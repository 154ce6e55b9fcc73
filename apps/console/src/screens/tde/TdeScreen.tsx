import type { Board, TdeOverview } from '@gwanje/contract';
import { Text, VisuallyHidden } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { RETRY_FOREVER } from '../../api/query-client';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import { StationField } from '../../components/fields';
import page from '../../components/page.module.css';
import { useEntries, useReading, useStationName, useTerritory } from '../../state/hooks';
import { BoardFace } from './BoardFace';
import { BoardPanel } from './BoardPanel';
import styles from './tde.module.css';
import { useTdeTexts } from './texts';

const MAX_STATIONS = 30;

const choose = (board?: string): void => setQueryParams({ board }, { replace: true });

export function TdeScreen(): ReactNode {
  const t = useTdeTexts();
  const { version } = useTerritory();
  const parameters = useQueryParams();
  const boards = useEntries('board');
  // Only the platforms and codes are used. The boards themselves come on the feed.
  const { data: overview } = useQuery({
    queryKey: ['tde', version],
    queryFn: () => api.get('/tde'),
    ...RETRY_FOREVER,
  });
  const [filter, chosen] = [parameters.get('station') ?? '', parameters.get('board') ?? ''];
  const [, station, platform] = /^(.+)\/(\d{1,5})$/.exec(chosen) ?? [];
  const stations = overview?.platforms.filter((each) => !filter || each.station === filter) ?? [];
  const count = (matches: (board: Board) => boolean): number => boards.filter(matches).length;

  return (
    <div className={common.split}>
      <div className={page.page}>
        <VisuallyHidden component="h1">{t('title')}</VisuallyHidden>
        <div className={page.tools}>
          <StationField value={filter} onChange={(code) => setQueryParams({ station: code })} />
          <Text size="sm" c="dimmed" className={page.alignEnd}>
            {t('summary', {
              overridden: count(({ overriddenBy }) => overriddenBy !== null),
              failed: count(({ delivery }) => delivery === 'failed'),
            })}
          </Text>
        </div>
        <div className={styles.stations}>
          {stations.slice(0, MAX_STATIONS).map((each) => (
            <StationBoards
              key={each.station}
              {...each}
              boards={boards.filter((board) => board.station === each.station)}
              chosen={chosen}
            />
          ))}
          {overview && stations.length === 0 && <p className={page.note}>{t('noBoards')}</p>}
          {stations.length > MAX_STATIONS && (
            <p className={page.note}>{t('moreStations', { n: stations.length - MAX_STATIONS })}</p>
          )}
        </div>
      </div>
      <aside aria-label={t('panel')} className={page.side}>
        {overview && station ? (
          <BoardPanel
            key={chosen}
            station={station}
            platform={Number(platform)}
            board={boards.find(({ id }) => id === chosen)}
            codes={overview}
            onClose={() => choose()}
          />
        ) : (
          <p className={common.remark}>{t('choose')}</p>
        )}
      </aside>
    </div>
  );
}

type BoardsProps = TdeOverview['platforms'][number] & { boards: Board[]; chosen: string };

function StationBoards({ station, numbers, boards, chosen }: BoardsProps): ReactNode {
  const t = useTdeTexts();
  const name = useStationName()(station);
  const { live } = useReading(station).status;
  // A station whose platforms have no numbers in the territory file gets boards 1 and 2.
  const platforms = [
    ...new Set([...(numbers.length > 0 ? numbers : [1, 2]), ...boards.map(({ platform }) => platform)]),
  ].sort((a, b) => a - b);
  return (
    <section>
      <h2>{name}</h2>
      <div className={styles.boards}>
        {platforms.map((platform) => {
          const id = `${station}/${platform}`;
          const pressed = id === chosen;
          return (
            <button key={platform} className={styles.board} aria-pressed={pressed} onClick={() => choose(id)}>
              <VisuallyHidden>{t('board', { station: name, platform })}</VisuallyHidden>
              <BoardFace platform={platform} board={boards.find((board) => board.id === id)} live={live} />
            </button>
          );
        })}
      </div>
    </section>
  );
}
