import { type Alarm, wantsAttention } from '@gwanje/contract';
import { useMediaQuery } from '@mantine/hooks';
import { type CSSProperties, type ReactNode, useMemo, useRef } from 'react';
import { Link, useLocation } from 'wouter';
import { textOf } from '../api/client';
import { useLanguage } from '../language/language';
import { useConnected } from '../live/context';
import { withParameters } from '../parts/address';
import desk from '../parts/desk.module.css';
import page from '../parts/page.module.css';
import { useLack } from '../parts/rights';
import { useEntries } from '../source/hooks';
import { ALARM_COLUMNS, AlarmCells, toneOf } from './AlarmCells';
import styles from './alarms.module.css';
import { SilenceButton } from './AlarmSound';
import { AlarmNotices } from './AlarmSummary';
import { linesOf } from './lines';
import { useAlarmTexts } from './texts';
import { useMaySettle, useSettle } from './useSettle';

/** The most urgent alarms. Its height is fixed, so that an alarm never moves the diagram under the pointer. */
export function AlarmStrip(): ReactNode {
  const t = useAlarmTexts();
  const language = useLanguage();
  const [, navigate] = useLocation();
  const connected = useConnected();
  const all = useEntries('alarm');
  const [flood] = useEntries('flood');
  const maySettle = useMaySettle();
  const lack = useLack('alarms');
  const settle = useSettle();
  const strip = useRef<HTMLElement>(null);
  const room = useMediaQuery('(min-height: 900px)', undefined, { getInitialValueInEffect: false }) ? 5 : 3;
  const unshelved = useMemo(() => all.filter(({ shelved }) => !shelved), [all]);
  const lines = useMemo(() => linesOf(unshelved, flood).slice(0, room), [unshelved, flood, room]);
  const shown = lines.flatMap(({ alarms }) => alarms);
  const waiting = all.filter(wantsAttention).length;

  function acknowledge(alarms: readonly Alarm[]): void {
    // The button is about to go, and the keyboard's place must not go with it.
    strip.current?.focus();
    settle.mutate({ action: 'acknowledge', alarms });
  }

  return (
    <section
      ref={strip}
      tabIndex={-1}
      aria-label={t('alarms')}
      className={styles.strip}
      style={{ '--lines': room } as CSSProperties}
    >
      <header>
        <h2>
          {t('alarms')}
          {waiting > 0 && ` · ${t('unacknowledged', { n: waiting })}`}
        </h2>
        <AlarmNotices />
        {all.length > shown.length && (
          <Link className={page.link} href="/alarms">
            {t('more', { n: all.length - shown.length })}
          </Link>
        )}
        {settle.error && <span role="alert">{textOf(settle.error)[language]}</span>}
        <span className={page.apart} />
        {lack && <small className={desk.quiet}>{lack}</small>}
        <SilenceButton />
        <button
          className={page.link}
          disabled={!maySettle || !shown.some(wantsAttention)}
          onClick={({ detail }) => detail < 2 && acknowledge(shown.filter(wantsAttention))}
        >
          {t('acknowledgeShown')}
        </button>
      </header>
      {lines.length === 0 ? (
        connected && all.length === 0 && <p className={page.note}>{t('none')}</p>
      ) : (
        <table className={styles.table}>
          <thead>
            <tr>
              {ALARM_COLUMNS.map((column) => (
                <th key={column} data-column={column}>
                  {t(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {lines.map((line) => (
              <tr key={line.key} data-tone={toneOf(line)}>
                <AlarmCells
                  line={line}
                  onAcknowledge={acknowledge}
                  onOpen={() => navigate(withParameters('/alarms', { open: line.key }))}
                />
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
