import type { WatchedFile } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { get } from '../api/client';
import { LanguageButton } from '../frame/LanguageButton';
import desk from '../parts/desk.module.css';
import styles from './draft.module.css';
import { DraftView } from './DraftView';
import { useDraftTexts } from './texts';
import { useChecked } from './useChecked';

const POLL_MS = 400;

/** The page of `gwanje preview`, which follows a file on disk. */
export function WatchPage(): ReactNode {
  const t = useDraftTexts();
  const { data, isError } = useQuery({
    queryKey: ['watched'],
    async queryFn({ client, queryKey }) {
      const last = client.getQueryData<WatchedFile>(queryKey);
      return (await get<WatchedFile | undefined>('/watched', { unless: last?.stamp })) ?? last;
    },
    refetchInterval: POLL_MS,
    refetchIntervalInBackground: true,
  });
  const checked = useChecked(data?.source);
  return (
    <main className={styles.watch}>
      <header>
        <h1>{data?.name}</h1>
        <span role="status" className={isError ? desk.fault : desk.quiet}>
          {t(isError ? 'stopped' : 'watching')}
        </span>
        <LanguageButton />
      </header>
      <DraftView
        checked={data?.source === undefined ? { ...checked, problems: [], behind: false } : checked}
        sheetProblems={data?.problems}
      />
    </main>
  );
}
