import type { Board, TdeOverview } from '@gwanje/contract';
import { Text, VisuallyHidden } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { get } from '../../api/client';
import { UNTIL_IT_COMES } from '../../api/queries';
import { setParameters, useParameters } from '../../parts/address';
import desk from '../../parts/desk.module.css';
import { StationField } from '../../parts/fields';
import page from '../../parts/page.module.css';
import { useStationName } from '../../parts/useStationName';
import { useTerritory } from '../../source/context';
import { useEntries, useReading } from '../../source/hooks';
import { BoardFace } from './BoardFace';
import { BoardPanel } from './BoardPanel';
import styles from './tde.module.css';
import { useTdeTexts } from './texts';

const MOST_STATIONS = 30;

const choose = (board?: string): void => setParameters({ board }, { replace: true });

export function TdeScreen(): ReactNode {
  const t = useTdeTexts();
  const { version } = useTerritory();
  const parameters = useParameters();
  const boards = useEntries('board');
  // Only the platforms and codes are taken from it: the boards come on the feed.
  const { data: overview } = useQuery({
    queryKey: ['tde', version],
    queryFn: () => get<TdeOverview>('/tde'),
    ...UNTIL_IT_COMES,
  });
  const [filter, chosen] = [parameters.get('station') ?? '', parameters.get('board') ?? ''];
  const [, station, platform] = /^(.+)\/(\d{1,5})$/.exec(chosen) ?? [];
  const stations = overview?.platforms.filter((each) => !filter || each.station === filter) ?? [];
  const count = (fits: (board: Board) => boolean): number => boards.filter(fits).length;

  return (
    <div className={desk.desk}>
      <div className={page.page}>
        <VisuallyHidden component="h1">{t('title')}</VisuallyHidden>
        <div className={page.tools}>
          <StationField value={filter} onChange={(code) => setParameters({ station: code })} />
          <Text size="sm" c="dimmed" className={page.apart}>
            {t('summary', {
              overridden: count(({ overriddenBy }) => overriddenBy !== null),
              failed: count(({ delivery }) => delivery === 'failed'),
            })}
          </Text>
        </div>
        <div className={styles.stations}>
          {stations.slice(0, MOST_STATIONS).map((each) => (
            <StationBoards
              key={each.station}
              {...each}
              boards={boards.filter((board) => board.station === each.station)}
              chosen={chosen}
            />
          ))}
          {overview && stations.length === 0 && <p className={page.note}>{t('noBoards')}</p>}
          {stations.length > MOST_STATIONS && (
            <p className={page.note}>{t('moreStations', { n: stations.length - MOST_STATIONS })}</p>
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
          <p className={desk.remark}>{t('choose')}</p>
        )}
      </aside>
    </div>
  );
}

function StationBoards({
  station,
  numbers,
  boards,
  chosen,
}: TdeOverview['platforms'][number] & { boards: Board[]; chosen: string }): ReactNode {
  const t = useTdeTexts();
  const name = useStationName()(station);
  const { live } = useReading(station).status;
  // A station whose platforms have no numbers in the territory file can still be told something.
  const platforms = [
    ...new Set([...(numbers.length > 0 ? numbers : [1, 2]), ...boards.map(({ platform }) => platform)]),
  ].sort((a, b) => a - b);
  return (
    <section>
      <h2>{name}</h2>
      <div className={styles.boards}>
        {platforms.map((platform) => {
          const id = `${station}/${platform}`;
          return (
            <button
              key={platform}
              className={styles.board}
              aria-pressed={id === chosen}
              onClick={() => choose(id)}
            >
              <VisuallyHidden>{t('board', { station: name, platform })}</VisuallyHidden>
              <BoardFace platform={platform} board={boards.find((board) => board.id === id)} live={live} />
            </button>
          );
        })}
      </div>
    </section>
  );
}
