import type { ReactNode } from 'react';
import { Link } from 'wouter';
import page from '../parts/page.module.css';
import { useActor } from '../parts/rights';
import { useAreaOf } from './AreaHolder';
import styles from './areas.module.css';
import { areaAddress } from './queries';
import { useAreaTexts } from './texts';

/** Shows an operator the way to a station that is not theirs. It leads past the briefing, and so takes nothing itself. */
export function AreaPrompt({ station }: { station: string }): ReactNode {
  const t = useAreaTexts();
  const { user, rights } = useActor();
  const area = useAreaOf(station);
  if (!area || area.holder === user || !rights.includes('command')) return null;
  const { id, holder } = area;
  return (
    <p className={styles.prompt}>
      {holder === null ? t('heldByNobody', { area: id }) : t('heldBy', { area: id, user: holder })}{' '}
      <Link className={page.link} href={areaAddress(id)}>
        {t(holder === null ? 'take' : 'request')} →
      </Link>
    </p>
  );
}
