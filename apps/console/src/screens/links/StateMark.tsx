import {
  LINE_STATE_NAMES,
  type LineStatistics,
  type LineState,
  type StationStatus,
  UNKNOWN_CAUSES,
} from '@gwanje/contract';
import type { ReactNode } from 'react';
import type { ConsoleLanguage } from '../../i18n/language';
import type { LineMetric } from './link-list';
import styles from './links.module.css';
import { useLinkTexts } from './texts';

const SIGNS = { active: '●', standby: '○', down: '▲', unknown: '?' };

export function StateMark({ state, children }: { state: LineState | null; children: ReactNode }): ReactNode {
  return (
    <span className={styles.mark} data-state={state ?? 'unknown'}>
      <i aria-hidden>{SIGNS[state ?? 'unknown']}</i>
      {children}
    </span>
  );
}

export function LineMark({ state }: { state: LineState | null }): ReactNode {
  const t = useLinkTexts();
  return <StateMark state={state}>{state ? t(LINE_STATE_NAMES[state]) : t('unknown')}</StateMark>;
}

export const describeCause = ({ cause, detail }: StationStatus, language: ConsoleLanguage): string =>
  UNKNOWN_CAUSES[cause ?? 'starting'][language] + (detail ? ` (${detail})` : '');

/** A line that is down shows no round trip, as its last one is stale. */
export function formatMetric(
  metric: LineMetric,
  reading: LineStatistics | null | undefined,
  state: LineState | null,
): string {
  const value = reading?.[metric] ?? null;
  if (metric !== 'roundTripMs') return value?.toLocaleString('en') ?? '–';
  if (value === null || state === null || state === 'down') return '–';
  return `${value.toFixed(value < 100 ? 1 : 0)} ms`;
}
