import { Button, SegmentedControl } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { errorText } from '../../api/client';
import { ToolButton } from '../../components/buttons';
import { FilterField } from '../../components/fields';
import { useLanguage } from '../../i18n/language';
import { useTerritory } from '../../state/hooks';
import { downloadFrameLog } from './frame-log';
import { FailureList } from './FailureList';
import { frameFilter, type FrameFilterLevel, LEVELS } from './frame-filter';
import { FrameTable } from './FrameTable';
import styles from './links.module.css';
import { type FailureFact, useFailures } from './queries';
import { useLinkTexts } from './texts';
import { type TappedLink, FrameTrace, type TraceRow } from './frame-trace';
import { useTap } from './useTap';

interface Props {
  link: TappedLink;
  selected: TraceRow | undefined;
  onSelect: (frame: TraceRow | undefined) => void;
}

/** Shows a link's live frames, or those recorded with a failure. Pausing freezes the view but not the capture. */
export function Analyser({ link, selected, onSelect }: Props): ReactNode {
  const t = useLinkTexts();
  const language = useLanguage();
  const { timeZone } = useTerritory();
  const live = useTap(link);
  const { failures, error } = useFailures(link.stations.map(({ station }) => station.code));
  const [view, setView] = useState<'live' | 'failures'>('live');
  const [paused, setPaused] = useState<readonly TraceRow[]>();
  const [failure, setFailure] = useState<FailureFact>();
  const [level, setLevel] = useState<FrameFilterLevel>('all');
  const [text, setText] = useState('');
  if (view === 'failures' && !failure && failures[0]) setFailure(failures[0]);

  const failureRows = useMemo(() => new FrameTrace(link).add(failure?.frames ?? []).rows, [link, failure]);
  const all = paused ?? (view === 'live' ? live : failureRows);
  const rows = useMemo(() => all.filter(frameFilter(level, text)), [all, level, text]);

  const pause = (): void => setPaused(all);
  const toggle = paused ? resume : pause;
  const download = (): void => downloadFrameLog(rows, link, timeZone, language);
  function resume(): void {
    setPaused(undefined);
    onSelect(undefined);
  }
  function choose(next: FailureFact | undefined): void {
    setFailure(next);
    resume();
  }

  return (
    <section aria-label={t('analyser')} className={styles.analyser}>
      <div className={styles.bar}>
        <h2 title={link.name}>{link.name}</h2>
        <SegmentedControl
          size="xs"
          aria-label={t('analyser')}
          value={view}
          data={[
            { value: 'live', label: t('liveFrames') },
            { value: 'failures', label: t('failureFrames', { number: failures.length }) },
          ]}
          onChange={(next) => {
            setView(next);
            choose(undefined);
          }}
        />
        <SegmentedControl
          size="xs"
          aria-label={t('show')}
          value={level}
          data={LEVELS.map((value) => ({ value, label: t(value) }))}
          onChange={setLevel}
        />
        <FilterField size="xs" w={220} label={t('filter')} value={text} onChange={setText} />
        <small>{t('frameCount', { shown: rows.length, all: all.length })}</small>
        {view === 'live' && (
          <Button size="xs" miw={82} variant={paused ? 'filled' : 'default'} onClick={toggle}>
            {t(paused ? 'resume' : 'pause')}
          </Button>
        )}
        <ToolButton disabled={rows.length === 0} onClick={download}>
          {t('download')}
        </ToolButton>
      </div>
      {view === 'failures' && !failure ? (
        <p className={styles.note}>{error ? t(errorText(error)) : t('noFailures')}</p>
      ) : (
        <div className={styles.capture}>
          {view === 'failures' && (
            <FailureList link={link} failures={failures} selected={failure} onSelect={choose} />
          )}
          <FrameTable
            rows={rows}
            shared={link.stations.length > 1}
            empty={t(all.length > 0 ? 'noFrameFits' : 'noFrames')}
            follow={!paused}
            onStopFollowing={pause}
            selected={selected}
            onSelect={(row) => {
              pause();
              onSelect(row);
            }}
          />
        </div>
      )}
    </section>
  );
}
