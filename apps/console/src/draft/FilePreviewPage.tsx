import type { WatchedFile } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { LanguageButton } from '../shell/LanguageButton';
import common from '../components/common.module.css';
import styles from './draft.module.css';
import { DraftView } from './DraftView';
import { useDraftTexts } from './texts';
import { useValidation } from './useValidation';

const POLL_MS = 400;

/** The page that `gwanje preview` serves. It redraws a territory file whenever it is saved. */
export function FilePreviewPage(): ReactNode {
  const t = useDraftTexts();
  const { data, isError } = useQuery({
    queryKey: ['watched'],
    async queryFn({ client, queryKey }) {
      const last = client.getQueryData<WatchedFile>(queryKey);
      return (await api.get('/watched', { query: { unless: last?.stamp } })) ?? last;
    },
    refetchInterval: POLL_MS,
    refetchIntervalInBackground: true,
  });
  const checked = useValidation(data?.source);
  return (
    <main className={styles.watch}>
      <header>
        <h1>{data?.name}</h1>
        <span role="status" className={isError ? common.fault : common.quiet}>
          {t(isError ? 'stopped' : 'watching')}
        </span>
        <LanguageButton />
      </header>
      <DraftView
        checked={data?.source === undefined ? { ...checked, problems: [], stale: false } : checked}
        sheetProblems={data?.problems}
      />
    </main>
  );
}
