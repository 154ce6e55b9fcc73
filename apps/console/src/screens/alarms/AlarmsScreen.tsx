import { type Alarm, needsAttention } from '@gwanje/contract';
import { Button, SegmentedControl, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { SilenceButton } from '../../alarms/AlarmSound';
import { AlarmNotices } from '../../alarms/AlarmSummary';
import { useAlarmTexts } from '../../alarms/texts';
import { type AlarmAction, useMayHandleAlarms, useAlarmAction } from '../../alarms/useAlarmAction';
import { ToolButton } from '../../components/buttons';
import { ErrorAlert } from '../../components/ErrorAlert';
import { useConnected } from '../../feed/FeedProvider';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import { PriorityField, StationField, TextField } from '../../components/fields';
import common from '../../components/common.module.css';
import page from '../../components/page.module.css';
import { useMissingRightText } from '../../auth/rights';
import { useEntries } from '../../state/hooks';
import { AlarmTable } from './AlarmTable';
import styles from './list.module.css';
import { ShelveDialog } from './ShelveDialog';

const VIEWS = {
  all: () => true,
  new: needsAttention,
  shelved: ({ shelved }) => shelved !== null,
} as const satisfies Record<string, (alarm: Alarm) => boolean>;
const VIEW_NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

export function AlarmsScreen(): ReactNode {
  const t = useAlarmTexts();
  const connected = useConnected();
  const parameters = useQueryParams();
  const all = useEntries('alarm');
  const mayHandle = useMayHandleAlarms();
  const missingRight = useMissingRightText('alarms');
  const alarmAction = useAlarmAction();
  const [searchText, setSearchText] = useState('');
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const [shelving, setShelving] = useState<readonly Alarm[]>();
  const view = VIEW_NAMES.find((name) => name === parameters.get('view')) ?? 'all';
  const [station, priority] = [parameters.get('station') ?? '', parameters.get('priority') ?? ''];

  const matching = useMemo(() => {
    const needle = searchText.trim().toLowerCase();
    return all.filter(
      (alarm) =>
        (!station || alarm.station === station) &&
        (!priority || alarm.priority === priority) &&
        t(alarm.text).toLowerCase().includes(needle),
    );
  }, [all, station, priority, searchText, t]);
  const shown = useMemo(() => matching.filter(VIEWS[view]), [matching, view]);
  const chosen = shown.filter(({ id }) => ids.has(id));
  const toAcknowledge = (chosen.length > 0 ? chosen : shown).filter(needsAttention);
  const toUnshelve = chosen.filter(VIEWS.shelved);
  const deselect = (): void => setIds(new Set());
  const act = (action: AlarmAction): void => alarmAction.mutate(action, { onSuccess: deselect });

  return (
    <div className={page.page}>
      <VisuallyHidden component="h1">{t('alarms')}</VisuallyHidden>
      <div className={page.tools}>
        <SegmentedControl
          size="xs"
          aria-label={t('view')}
          data={VIEW_NAMES.map((value) => ({
            value,
            label: t(`${value}View`, { n: matching.filter(VIEWS[value]).length }),
          }))}
          value={view}
          onChange={(to) => setQueryParams({ view: to === 'all' ? null : to })}
        />
        <StationField value={station} onChange={(station) => setQueryParams({ station })} />
        <PriorityField value={priority} onChange={(priority) => setQueryParams({ priority })} />
        <TextField size="xs" w={150} label={t('find')} value={searchText} onChange={setSearchText} />
        <div className={styles.actions}>
          <AlarmNotices />
          {missingRight && <small className={common.quiet}>{missingRight}</small>}
          <SilenceButton />
          <ToolButton
            disabled={!mayHandle || toUnshelve.length === 0}
            onClick={() => act({ action: 'unshelve', alarms: toUnshelve })}
          >
            {t('unshelve')}
          </ToolButton>
          <ToolButton disabled={!mayHandle || chosen.length === 0} onClick={() => setShelving(chosen)}>
            {t('shelve')}
          </ToolButton>
          <Button
            size="xs"
            miw={170}
            disabled={!mayHandle || toAcknowledge.length === 0}
            onClick={({ detail }) => detail < 2 && act({ action: 'acknowledge', alarms: toAcknowledge })}
          >
            {chosen.length > 0 ? t('acknowledgeChosen', { n: toAcknowledge.length }) : t('acknowledgeShown')}
          </Button>
        </div>
      </div>
      <ErrorAlert banner error={alarmAction.error} />
      {shown.length > 0 ? (
        <AlarmTable
          alarms={shown}
          chosen={ids}
          onChoose={setIds}
          onAcknowledge={(alarms) => alarmAction.mutate({ action: 'acknowledge', alarms })}
        />
      ) : (
        connected && <p className={page.note}>{t(all.length > 0 ? 'noneFit' : 'none')}</p>
      )}
      {shelving && (
        <ShelveDialog alarms={shelving} onShelved={deselect} onClose={() => setShelving(undefined)} />
      )}
    </div>
  );
}
