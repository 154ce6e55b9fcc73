import { Button, CloseButton, Menu, Progress } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ApiError, apiUrl, errorText } from '../../api/client';
import { useApiQuery } from '../../api/query-client';
import { useLanguage } from '../../i18n/language';
import styles from './history.module.css';
import { type HistorySearch, toApiQuery } from './search';
import { useHistoryTexts } from './texts';

const PROGRESS_INTERVAL_MS = 400;
/** The server knows the ticket only once the download starts, and the browser may ask the user first. */
const MAX_START_RETRIES = 150;

/** The browser streams the file to disk, so the page never holds it and the export survives leaving the screen. */
export function useExport(search: HistorySearch): { button: ReactNode; progress: ReactNode } {
  const t = useHistoryTexts();
  const language = useLanguage();
  const [ticket, setTicket] = useState<string>();

  function start(format: 'csv' | 'xlsx'): void {
    const ticket = crypto.getRandomValues(new Uint32Array(2)).join('-');
    const href = apiUrl('/history/export', { ...toApiQuery(search), format, language, ticket });
    Object.assign(document.createElement('a'), { href, download: '' }).click();
    setTicket(ticket);
  }

  const button = (
    <Menu position="bottom-end" withinPortal={false} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button size="xs">{t('export')}</Button>
      </Menu.Target>
      <Menu.Dropdown>
        {(['xlsx', 'csv'] as const).map((format) => (
          <Menu.Item key={format} onClick={() => start(format)}>
            {t(format)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
  return { button, progress: ticket && <ExportBar ticket={ticket} onClose={() => setTicket(undefined)} /> };
}

function ExportBar({ ticket, onClose }: { ticket: string; onClose: () => void }): ReactNode {
  const t = useHistoryTexts();
  const language = useLanguage();
  const { data, error } = useApiQuery('/history/exports/{ticket}', {
    path: { ticket },
    refetchInterval: ({ state }) => state.data?.state === 'running' && !state.error && PROGRESS_INTERVAL_MS,
    retry: (failures, error) =>
      failures < (error instanceof ApiError && error.status === 404 ? MAX_START_RETRIES : 3),
    retryDelay: PROGRESS_INTERVAL_MS,
  });
  const { state = 'running', rows = 0, fraction = 0 } = data ?? {};
  const failed = state === 'failed' || error !== null;
  return (
    <div className={styles.export} data-failed={failed}>
      <Progress
        w={220}
        aria-label={t('export')}
        value={Math.round(fraction * 100)}
        color={failed ? 'var(--fault)' : 'var(--choice)'}
      />
      <span role="status" aria-busy={state === 'running' && !error}>
        {error ? t(errorText(error)) : t(state, { rows: rows.toLocaleString(language) })}
      </span>
      <CloseButton size="sm" aria-label={t('close')} onClick={onClose} />
    </div>
  );
}
