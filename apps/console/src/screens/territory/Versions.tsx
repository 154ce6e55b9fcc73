import type { TerritoryVersionSummary } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { get, PREFIX, textOf } from '../../api/client';
import { useLanguage } from '../../language/language';
import desk from '../../parts/desk.module.css';
import page from '../../parts/page.module.css';
import { useMay } from '../../parts/rights';
import { useMinute } from '../../parts/useMinute';
import { useTerritory } from '../../source/context';
import styles from './territory.module.css';
import { useTerritoryTexts } from './texts';

export function Versions({ onGoBack }: { onGoBack: (version: number) => void }): ReactNode {
  const t = useTerritoryTexts();
  const language = useLanguage();
  const minute = useMinute();
  const may = useMay('territory');
  const current = useTerritory().version;
  const { data, error } = useQuery({
    queryKey: ['versions', current],
    queryFn: () => get<{ items: TerritoryVersionSummary[] }>('/territory/versions'),
  });
  return (
    <aside aria-label={t('versions')} tabIndex={0} className={page.side}>
      <h2>{t('versions')}</h2>
      {error && (
        <p role="alert" className={desk.refusal}>
          {textOf(error)[language]}
        </p>
      )}
      <ol className={styles.versions}>
        {data?.items.map(({ version, since, user, reason }) => (
          <li key={version}>
            <b>{t('version', { version })}</b>{' '}
            {version === current && <span className={desk.good}>● {t('current')}</span>}
            <p className={desk.remark}>{`${minute(since)} · ${user ?? t('atStart')}`}</p>
            {reason && <p>{reason}</p>}
            {may && (
              <div>
                <a className={page.link} href={`${PREFIX}/territory/source?version=${version}`} download>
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
