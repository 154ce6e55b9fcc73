import { type Alarm, needsAttention } from '@gwanje/contract';
import { useMediaQuery } from '@mantine/hooks';
import { type CSSProperties, type ReactNode, useMemo, useRef } from 'react';
import { useLocation } from 'wouter';
import { errorText } from '../api/client';
import { TextLink } from '../components/buttons';
import { PlainTable } from '../components/Table';
import { useConnected } from '../feed/FeedProvider';
import { withQuery } from '../navigation/query-string';
import common from '../components/common.module.css';
import page from '../components/page.module.css';
import { useMissingRightText } from '../auth/rights';
import { useEntries } from '../state/hooks';
import { ALARM_COLUMNS, AlarmCells, toneOf } from './AlarmCells';
import styles from './alarms.module.css';
import { SilenceButton } from './AlarmSound';
import { AlarmNotices } from './AlarmSummary';
import { toAlarmRows } from './alarm-rows';
import { useAlarmTexts } from './texts';
import { useMayHandleAlarms, useAlarmAction } from './useAlarmAction';

/** The most urgent alarms. Its height is fixed, so that an alarm never moves the diagram under the pointer. */
export function AlarmStrip(): ReactNode {
  const t = useAlarmTexts();
  const [, navigate] = useLocation();
  const connected = useConnected();
  const all = useEntries('alarm');
  const [flood] = useEntries('flood');
  const mayHandle = useMayHandleAlarms();
  const missingRight = useMissingRightText('alarms');
  const alarmAction = useAlarmAction();
  const strip = useRef<HTMLElement>(null);
  const maxRows = useMediaQuery('(min-height: 900px)', undefined, { getInitialValueInEffect: false }) ? 5 : 3;
  const unshelved = useMemo(() => all.filter(({ shelved }) => !shelved), [all]);
  const rows = useMemo(() => toAlarmRows(unshelved, flood).slice(0, maxRows), [unshelved, flood, maxRows]);
  const shown = rows.flatMap(({ alarms }) => alarms);
  const unacknowledged = all.filter(needsAttention).length;

  function acknowledge(alarms: readonly Alarm[]): void {
    // The button is about to be removed, so move the focus before it is lost.
    strip.current?.focus();
    alarmAction.mutate({ action: 'acknowledge', alarms });
  }

  return (
    <section
      ref={strip}
      tabIndex={-1}
      aria-label={t('alarms')}
      className={styles.strip}
      style={{ '--lines': maxRows } as CSSProperties}
    >
      <header>
        <h2>
          {t('alarms')}
          {unacknowledged > 0 && ` · ${t('unacknowledged', { n: unacknowledged })}`}
        </h2>
        <AlarmNotices />
        {all.length > shown.length && (
          <TextLink href="/alarms">{t('more', { n: all.length - shown.length })}</TextLink>
        )}
        {alarmAction.error && <span role="alert">{t(errorText(alarmAction.error))}</span>}
        <span className={page.alignEnd} />
        {missingRight && <small className={common.quiet}>{missingRight}</small>}
        <SilenceButton />
        <button
          className={page.link}
          disabled={!mayHandle || !shown.some(needsAttention)}
          onClick={({ detail }) => detail < 2 && acknowledge(shown.filter(needsAttention))}
        >
          {t('acknowledgeShown')}
        </button>
      </header>
      {rows.length === 0 ? (
        connected && all.length === 0 && <p className={page.note}>{t('none')}</p>
      ) : (
        <PlainTable
          className={styles.table}
          headers={ALARM_COLUMNS.map((column) => ({ children: t(column), 'data-column': column }))}
        >
          {rows.map((row) => (
            <tr key={row.key} data-tone={toneOf(row)}>
              <AlarmCells
                row={row}
                onAcknowledge={acknowledge}
                onOpen={() => navigate(withQuery('/alarms', { open: row.key }))}
              />
            </tr>
          ))}
        </PlainTable>
      )}
    </section>
  );
}
