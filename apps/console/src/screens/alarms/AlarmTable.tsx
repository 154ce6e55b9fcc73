import type { Alarm } from '@gwanje/contract';
import { Checkbox } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useMemo, useRef } from 'react';
import { ALARM_COLUMNS, AlarmCells, toneOf } from '../../alarms/AlarmCells';
import alarmStyles from '../../alarms/alarms.module.css';
import { toAlarmRows } from '../../alarms/alarm-rows';
import { useAlarmTexts } from '../../alarms/texts';
import { TextLink } from '../../components/buttons';
import { PlainTable } from '../../components/Table';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import { historyUrl, replayUrl } from '../../navigation/urls';
import { useEntries } from '../../state/hooks';
import styles from './list.module.css';

const ROW_PX = 32;
const COLUMNS = [...ALARM_COLUMNS, 'record'] as const;

interface Props {
  alarms: readonly Alarm[];
  chosen: ReadonlySet<string>;
  onChoose: (ids: ReadonlySet<string>) => void;
  onAcknowledge: (alarms: readonly Alarm[]) => void;
}

export function AlarmTable({ alarms, chosen, onChoose, onAcknowledge }: Props): ReactNode {
  const t = useAlarmTexts();
  const parameters = useQueryParams();
  const [flood] = useEntries('flood');
  const scroller = useRef<HTMLDivElement>(null);
  const open = useMemo(() => new Set(parameters.getAll('open')), [parameters]);
  const rows = useMemo(() => toAlarmRows(alarms, flood, open), [alarms, flood, open]);
  const virtualiser = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 12,
  });
  const items = virtualiser.getVirtualItems();

  function checkbox(some: readonly Alarm[], label: string): ReactNode {
    const ids = new Set(some.map(({ id }) => id));
    const count = some.filter(({ id }) => chosen.has(id)).length;
    const others = (): string[] => [...chosen].filter((id) => !ids.has(id));
    return (
      <Checkbox
        size="xs"
        aria-label={label}
        checked={count === ids.size}
        indeterminate={count > 0 && count < ids.size}
        onChange={() => onChoose(new Set(count === ids.size ? others() : [...chosen, ...ids]))}
      />
    );
  }

  function toggle(key: string): void {
    const keys = open.has(key) ? [...open].filter((each) => each !== key) : [...open, key];
    setQueryParams({ open: keys }, { replace: true });
  }

  function acknowledge(some: readonly Alarm[]): void {
    scroller.current?.focus({ preventScroll: true });
    onAcknowledge(some);
  }

  return (
    <div ref={scroller} tabIndex={-1} className={styles.scroller}>
      <PlainTable
        className={alarmStyles.table}
        aria-label={t('alarms')}
        aria-rowcount={rows.length + 1}
        corner={checkbox(alarms, t('selectAll'))}
        headers={COLUMNS.map((column) => ({ children: t(column), 'data-column': column }))}
      >
        <tr aria-hidden style={{ height: items[0]?.start }} />
        {items.map(({ index }) => {
          const row = rows[index];
          if (!row) return null;
          const { key, first, member } = row;
          const isOpen = open.has(key);
          const isGroup = row.alarms.length > 1;
          const what = isGroup ? t('group', { n: row.alarms.length }) : t(first.text);
          return (
            <tr key={key} aria-rowindex={index + 2} data-tone={toneOf(row)} data-member={member}>
              <td>{checkbox(row.alarms, t('select', { what }))}</td>
              <AlarmCells row={row} onAcknowledge={acknowledge} open={isOpen} onOpen={() => toggle(key)} />
              <td className={styles.record}>
                <TextLink
                  href={historyUrl(isGroup ? {} : first, first.element && !isGroup ? {} : { type: 'alarm' })}
                >
                  {t('history')}
                </TextLink>
                <TextLink href={replayUrl(first, first.activatedAt)}>{t('replay')}</TextLink>
              </td>
            </tr>
          );
        })}
        <tr aria-hidden style={{ height: virtualiser.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
      </PlainTable>
    </div>
  );
}
