import type { ReactNode } from 'react';
import styles from './areas.module.css';
import { useAreaTexts } from './texts';
import { useAreaOf } from './queries';

export function AreaHolder({ station }: { station: string }): ReactNode {
  const t = useAreaTexts();
  const area = useAreaOf(station);
  return (
    area && (
      <p className={styles.holder}>
        {t('named', { area: area.id })} · <b>{area.holder ?? t('nobody')}</b>
      </p>
    )
  );
}
