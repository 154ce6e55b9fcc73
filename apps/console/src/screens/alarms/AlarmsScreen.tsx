import { type Alarm, wantsAttention } from '@gwanje/contract';
import { Button, SegmentedControl, TextInput, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { SilenceButton } from '../../alarms/AlarmSound';
import { AlarmNotices } from '../../alarms/AlarmSummary';
import { useAlarmTexts } from '../../alarms/texts';
import { type Settlement, useMaySettle, useSettle } from '../../alarms/useSettle';
import { textOf } from '../../api/client';
import { useLanguage } from '../../language/language';
import { useConnected } from '../../live/context';
import { setParameters, useParameters } from '../../parts/address';
import { PriorityField, StationField } from '../../parts/fields';
import desk from '../../parts/desk.module.css';
import page from '../../parts/page.module.css';
import { useLack } from '../../parts/rights';
import { useEntries } from '../../source/hooks';
import { AlarmTable } from './AlarmTable';
import styles from './list.module.css';
import { ShelveDialog } from './ShelveDialog';

const VIEWS = {
  all: () => true,
  new: wantsAttention,
  shelved: ({ shelved }) => shelved !== null,
} as const satisfies Record<string, (alarm: Alarm) => boolean>;
const VIEW_NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

export function AlarmsScreen(): ReactNode {
  const t = useAlarmTexts();
  const language = useLanguage();
  const connected = useConnected();
  const parameters = useParameters();
  const all = useEntries('alarm');
  const maySettle = useMaySettle();
  const lack = useLack('alarms');
  const settle = useSettle();
  const [words, setWords] = useState('');
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const [shelving, setShelving] = useState<readonly Alarm[]>();
  const view = VIEW_NAMES.find((name) => name === parameters.get('view')) ?? 'all';
  const [station, priority] = [parameters.get('station') ?? '', parameters.get('priority') ?? ''];

  const fitting = useMemo(() => {
    const sought = words.trim().toLowerCase();
    return all.filter(
      (alarm) =>
        (!station || alarm.station === station) &&
        (!priority || alarm.priority === priority) &&
        alarm.text[language].toLowerCase().includes(sought),
    );
  }, [all, station, priority, words, language]);
  const shown = useMemo(() => fitting.filter(VIEWS[view]), [fitting, view]);
  const chosen = shown.filter(({ id }) => ids.has(id));
  const toAcknowledge = (chosen.length > 0 ? chosen : shown).filter(wantsAttention);
  const toUnshelve = chosen.filter(VIEWS.shelved);
  const act = (settlement: Settlement): void =>
    settle.mutate(settlement, { onSuccess: () => setIds(new Set()) });

  return (
    <div className={page.page}>
      <VisuallyHidden component="h1">{t('alarms')}</VisuallyHidden>
      <div className={page.tools}>
        <SegmentedControl
          size="xs"
          aria-label={t('view')}
          data={VIEW_NAMES.map((value) => ({
            value,
            label: t(`${value}View`, { n: fitting.filter(VIEWS[value]).length }),
          }))}
          value={view}
          onChange={(to) => setParameters({ view: to === 'all' ? null : to })}
        />
        <StationField value={station} onChange={(station) => setParameters({ station })} />
        <PriorityField value={priority} onChange={(priority) => setParameters({ priority })} />
        <TextInput
          size="xs"
          w={150}
          label={t('find')}
          value={words}
          onChange={({ target }) => setWords(target.value)}
        />
        <div className={styles.actions}>
          <AlarmNotices />
          {lack && <small className={desk.quiet}>{lack}</small>}
          <SilenceButton />
          <Button
            size="xs"
            variant="default"
            disabled={!maySettle || toUnshelve.length === 0}
            onClick={() => act({ action: 'unshelve', alarms: toUnshelve })}
          >
            {t('unshelve')}
          </Button>
          <Button
            size="xs"
            variant="default"
            disabled={!maySettle || chosen.length === 0}
            onClick={() => setShelving(chosen)}
          >
            {t('shelve')}
          </Button>
          <Button
            size="xs"
            miw={170}
            disabled={!maySettle || toAcknowledge.length === 0}
            onClick={({ detail }) => detail < 2 && act({ action: 'acknowledge', alarms: toAcknowledge })}
          >
            {chosen.length > 0 ? t('acknowledgeChosen', { n: toAcknowledge.length }) : t('acknowledgeShown')}
          </Button>
        </div>
      </div>
      {settle.error && (
        <p role="alert" className={page.fault}>
          {textOf(settle.error)[language]}
        </p>
      )}
      {shown.length > 0 ? (
        <AlarmTable
          alarms={shown}
          chosen={ids}
          onChoose={setIds}
          onAcknowledge={(alarms) => settle.mutate({ action: 'acknowledge', alarms })}
        />
      ) : (
        connected && <p className={page.note}>{t(all.length > 0 ? 'noneFit' : 'none')}</p>
      )}
      {shelving && (
        <ShelveDialog
          alarms={shelving}
          onShelved={() => setIds(new Set())}
          onClose={() => setShelving(undefined)}
        />
      )}
    </div>
  );
}
