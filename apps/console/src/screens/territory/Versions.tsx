import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, apiUrl } from '../../api/client';
import { ErrorAlert } from '../../components/ErrorAlert';
import common from '../../components/common.module.css';
import page from '../../components/page.module.css';
import { useHasRight } from '../../auth/rights';
import { useFormatMinute, useTerritory } from '../../state/hooks';
import styles from './territory.module.css';
import { useTerritoryTexts } from './texts';

export function Versions({ onGoBack }: { onGoBack: (version: number) => void }): ReactNode {
  const t = useTerritoryTexts();
  const minute = useFormatMinute();
  const may = useHasRight('territory');
  const current = useTerritory().version;
  const { data, error } = useQuery({
    queryKey: ['versions', current],
    queryFn: () => api.get('/territory/versions'),
  });
  return (
    <aside aria-label={t('versions')} tabIndex={0} className={page.side}>
      <h2>{t('versions')}</h2>
      <ErrorAlert error={error} />
      <ol className={styles.versions}>
        {data?.items.map(({ version, since, user, reason }) => (
          <li key={version}>
            <b>{t('version', { version })}</b>{' '}
            {version === current && <span className={common.good}>● {t('current')}</span>}
            <p className={common.remark}>{`${minute(since)} · ${user ?? t('atStart')}`}</p>
            {reason && <p>{reason}</p>}
            {may && (
              <div>
                <a className={page.link} href={apiUrl('/territory/source', { version })} download>
                  {t('download')}
                </a>
                {version !== current && (
                  <button className={page.link} onClick={() => onGoBack(version)}>
                    {t('goBack')}
                  </button>
                )}
              </div>
            )}
          </li>
        ))}
      </ol>
    </aside>
  );
}
