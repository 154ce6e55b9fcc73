import type { HistoryItem, HistoryPage } from '@gwanje/contract';
import { VisuallyHidden } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import { api, errorText } from '../../api/client';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import page from '../../components/page.module.css';
import { useExport } from './useExport';
import { Filters } from './Filters';
import styles from './history.module.css';
import { RecordPanel } from './RecordPanel';
import { type ReadPage, RowWindow } from './row-window';
import { HistoryGrid } from './HistoryGrid';
import { type HistorySearch, searchKey, toApiQuery, useHistorySearch } from './search';
import { useHistoryTexts } from './texts';
import { ElementTimeline } from './ElementTimeline';
import { ToolButton } from '../../components/buttons';

const NEW_ROWS_INTERVAL_MS = 3000;

const readPage = (
  search: HistorySearch,
  { cursor, ...paging }: Parameters<ReadPage>[0],
): Promise<HistoryPage> =>
  api.get('/history', { query: { ...toApiQuery(search), ...paging, cursor: cursor?.toString() } });

export function HistoryScreen(): ReactNode {
  const t = useHistoryTexts();
  const search = useHistorySearch();
  const { button, progress } = useExport(search);
  return (
    <div className={page.page}>
      <VisuallyHidden component="h1">{t('history')}</VisuallyHidden>
      <Filters search={search}>{button}</Filters>
      {progress}
      <Results key={searchKey(search)} search={search} />
    </div>
  );
}

/** The sequence number of a search's newest or oldest row, or 0 if it has none. */
function useEndSeq(search: HistorySearch, order: 'newest' | 'oldest'): number | undefined {
  return useQuery({
    queryKey: ['history', search, order],
    queryFn: async () => (await readPage(search, { order, limit: 1 })).items[0]?.seq ?? 0,
    refetchInterval: ({ state }) => (order === 'newest' || !state.data) && NEW_ROWS_INTERVAL_MS,
    gcTime: 0,
  }).data;
}

function Results({ search }: { search: HistorySearch }): ReactNode {
  const t = useHistoryTexts();
  const row = Number(/^\d{1,14}$/.exec(useQueryParams().get('row') ?? '')?.[0]) || undefined;
  const [rowWindow] = useState(() => new RowWindow((paging) => readPage(search, paging)));
  const state = useSyncExternalStore(rowWindow.changes.subscribe, () => rowWindow.state);
  const oldest = useEndSeq(search, 'oldest');
  const newest = useEndSeq(search, 'newest');
  // The selected record is kept here too, as it may scroll out of the row window.
  const [kept, setKept] = useState<HistoryItem>();
  const chosen = state.rows.find(({ seq }) => seq === row) ?? (kept?.seq === row ? kept : undefined);
  const empty = state.jumps > 0 && state.rows.length === 0 && !state.hasNewer;

  const open = useEffectEvent(
    () => void ((row === undefined ? state.jumps === 0 : !chosen) && rowWindow.jump(row)),
  );
  useEffect(() => open(), [row]);
  useEffect(() => void (empty && newest && rowWindow.jump()), [rowWindow, empty, newest]);

  function choose(item: HistoryItem | undefined): void {
    setKept(item);
    setQueryParams({ row: item?.seq }, { replace: true });
  }

  return (
    <div className={styles.results}>
      <div className={styles.main}>
        {search.station && search.element && (
          <ElementTimeline search={search} newest={newest} marked={chosen?.at} />
        )}
        {state.error !== undefined && (
          <p role="alert" className={page.fault}>
            {t(errorText(state.error))}{' '}
            <ToolButton size="compact-xs" onClick={() => void rowWindow.jump(row ?? state.rows[0]?.seq)}>
              {t('retry')}
            </ToolButton>
          </p>
        )}
        {state.jumps === 0 || empty ? (
          <p role="status" className={page.note}>
            {empty
              ? t(Date.parse(search.from) > Date.parse(search.to) ? 'backwards' : 'none')
              : !state.error && t('loading')}
          </p>
        ) : (
          <HistoryGrid
            rowWindow={rowWindow}
            state={state}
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
