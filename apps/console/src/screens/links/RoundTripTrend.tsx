import { ROUND_TRIP_TREND } from '@gwanje/contract';
import type { ReactNode } from 'react';
import styles from './links.module.css';
import { useLinkTexts } from './texts';

/** The scale never ends below this, so that the jitter of a fast line looks small. */
const MIN_SCALE_MS = 20;

interface Props {
  means: readonly (number | null)[];
  labelled?: boolean;
}

/** A bar chart of the mean round trip, newest on the right. An interval with no reply is a gap. */
export function RoundTripTrend({ means, labelled }: Props): ReactNode {
  const t = useLinkTexts();
  const known = means.filter((ms) => ms !== null);
  const top = Math.max(MIN_SCALE_MS, ...known);
  const bars = means.map((ms, index) =>
    ms === null
      ? ''
      : `M${ROUND_TRIP_TREND.steps - means.length + index} 1v${-Math.max(0.08, ms / top)}h.8V1z`,
  );
  const ends = new Set([Math.min(...known), Math.max(...known)]);
  const range = known.length > 0 ? t('trendOf', { range: [...ends].join('–') }) : '';
  return (
    <>
      <svg
        role="img"
        aria-label={range || t('trend')}
        viewBox={`0 0 ${ROUND_TRIP_TREND.steps} 1`}
        preserveAspectRatio="none"
        className={styles.trend}
      >
        <title>{range}</title>
        <path d={bars.join('')} />
      </svg>
      {labelled && (
        <small className={styles.axis}>
          <span>{t('trend')}</span>
          <span>{range}</span>
        </small>
      )}
    </>
  );
}
