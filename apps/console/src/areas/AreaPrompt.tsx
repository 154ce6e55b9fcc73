import type { ReactNode } from 'react';
import { TextLink } from '../components/buttons';
import { useActor } from '../auth/rights';
import styles from './areas.module.css';
import { areaUrl, useAreaOf } from './queries';
import { useAreaTexts } from './texts';

/** Tells an operator that a station is not theirs. It only links to the Areas screen, so that the briefing is seen. */
export function AreaPrompt({ station }: { station: string }): ReactNode {
  const t = useAreaTexts();
  const { user, rights } = useActor();
  const area = useAreaOf(station);
  if (!area || area.holder === user || !rights.includes('command')) return null;
  const { id, holder } = area;
  return (
    <p className={styles.prompt}>
      {holder === null ? t('heldByNobody', { area: id }) : t('heldBy', { area: id, user: holder })}{' '}
      <TextLink href={areaUrl(id)}>{t(holder === null ? 'take' : 'request')} →</TextLink>
    </p>
  );
}
