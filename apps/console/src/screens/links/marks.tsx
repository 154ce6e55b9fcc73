import {
  LINE_STATE_NAMES,
  type LineReading,
  type LineState,
  type StationStatus,
  UNKNOWN_CAUSES,
} from '@gwanje/contract';
import type { ReactNode } from 'react';
import { type Language, useLanguage } from '../../language/language';
import type { Figure } from './link-list';
import styles from './links.module.css';
import { useLinkTexts } from './texts';

const SIGNS = { active: '●', standby: '○', down: '▲', unknown: '?' };

/** A state by sign and colour, before its words. */
export function Mark({ state, children }: { state: LineState | null; children: ReactNode }): ReactNode {
  return (
    <span className={styles.mark} data-state={state ?? 'unknown'}>
      <i aria-hidden>{SIGNS[state ?? 'unknown']}</i>
      {children}
    </span>
  );
}

export function LineMark({ state }: { state: LineState | null }): ReactNode {
  const t = useLinkTexts();
  const language = useLanguage();
  return <Mark state={state}>{state ? LINE_STATE_NAMES[state][language] : t('unknown')}</Mark>;
}

export const causeOf = ({ cause, detail }: StationStatus, language: Language): string =>
  UNKNOWN_CAUSES[cause ?? 'starting'][language] + (detail ? ` (${detail})` : '');

/** A line that is down has no round trip, whatever its last one was. */
export function figureOf(
  figure: Figure,
  reading: LineReading | null | undefined,
  state: LineState | null,
): string {
  const value = reading?.[figure] ?? null;
  if (figure !== 'roundTripMs') return value?.toLocaleString('en') ?? '–';
  return value === null || state === null || state === 'down'
    ? '–'
    : `${value.toFixed(value < 100 ? 1 : 0)} ms`;
}
