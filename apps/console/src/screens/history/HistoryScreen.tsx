import type { HistoryItem, HistoryPage } from '@gwanje/contract';
import { Button, VisuallyHidden } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import { get, textOf } from '../../api/client';
import { useLanguage } from '../../language/language';
import { type Parameters, setParameters, useParameters, withParameters } from '../../parts/address';
import page from '../../parts/page.module.css';
import { useExport } from './Export';
import { Filters } from './Filters';
import styles from './history.module.css';
import { RecordPanel } from './RecordPanel';
import { RowWindow } from './row-window';
import { Rows } from './Rows';
import { keyOf, type Search, useSearch } from './search';
import { useHistoryTexts } from './texts';
import { Timeline } from './Timeline';

const NEWS_EVERY_MS = 3000;

const readPage = (search: Search, paging: Parameters): Promise<HistoryPage> =>
  get(withParameters('/history', { ...search, ...paging }));

export function HistoryScreen(): ReactNode {
  const t = useHistoryTexts();
  const search = useSearch();
  const { button, progress } = useExport(search);
  return (
    <div className={page.page}>
      <VisuallyHidden component="h1">{t('history')}</VisuallyHidden>
      <Filters search={search}>{button}</Filters>
      {progress}
      <Results key={keyOf(search)} search={search} />
    </div>
  );
}

/** The number of a search's newest or oldest row, or 0. */
function useEnd(search: Search, order: 'newest' | 'oldest'): number | undefined {
  return useQuery({
    queryKey: ['history', search, order],
    queryFn: async () => (await readPage(search, { order, limit: 1 })).items[0]?.seq ?? 0,
    refetchInterval: ({ state }) => (order === 'newest' || !state.data) && NEWS_EVERY_MS,
    gcTime: 0,
  }).data;
}

function Results({ search }: { search: Search }): ReactNode {
  const t = useHistoryTexts();
  const language = useLanguage();
  const row = Number(/^\d{1,14}$/.exec(useParameters().get('row') ?? '')?.[0]) || undefined;
  const [window] = useState(() => new RowWindow((paging) => readPage(search, paging)));
  const held = useSyncExternalStore(window.changes.subscribe, () => window.held);
  const [oldest, newest] = [useEnd(search, 'oldest'), useEnd(search, 'newest')];
  // Kept apart from the window, which may have moved on.
  const [kept, setKept] = useState<HistoryItem>();
  const chosen = held.rows.find(({ seq }) => seq === row) ?? (kept?.seq === row ? kept : undefined);
  const empty = held.jumps > 0 && held.rows.length === 0 && !held.hasNewer;

  const open = useEffectEvent(
    () => void ((row === undefined ? held.jumps === 0 : !chosen) && window.jump(row)),
  );
  useEffect(() => open(), [row]);
  useEffect(() => void (empty && newest && window.jump()), [window, empty, newest]);

  function choose(item: HistoryItem | undefined): void {
    setKept(item);
    setParameters({ row: item?.seq }, { replace: true });
  }

  return (
    <div className={styles.results}>
      <div className={styles.main}>
        {search.station && search.element && <Timeline search={search} newest={newest} marked={chosen?.at} />}
        {held.error !== undefined && (
          <p role="alert" className={page.fault}>
            {textOf(held.error)[language]}{' '}
            <Button
              size="compact-xs"
              variant="default"
              onClick={() => void window.jump(row ?? held.rows[0]?.seq)}
            >
              {t('retry')}
            </Button>
          </p>
        )}
        {held.jumps === 0 || empty ? (
          <p role="status" className={page.note}>
            {empty
              ? t(Date.parse(search.from) > Date.parse(search.to) ? 'backwards' : 'none')
              : !held.error && t('loading')}
          </p>
        ) : (
          <Rows
            window={window}
            held={held}
            oldest={oldest}
            newest={newest}
            chosen={chosen}
            onChoose={choose}
          />
        )}
      </div>
      {chosen && <RecordPanel item={chosen} onClose={() => choose(undefined)} />}
    </div>
  );
}
