import { Button, SegmentedControl, TextInput } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { textOf } from '../../api/client';
import { useLanguage } from '../../language/language';
import { useTerritory } from '../../source/context';
import { download } from './download';
import { FailureList } from './FailureList';
import { frameFilter, type Level, LEVELS } from './filter';
import { FrameTable } from './FrameTable';
import styles from './links.module.css';
import { type FailureFact, useFailures } from './queries';
import { useLinkTexts } from './texts';
import { type Tapped, Trace, type TraceRow } from './trace';
import { useTap } from './useTap';

interface Props {
  link: Tapped;
  selected: TraceRow | undefined;
  onSelect: (frame: TraceRow | undefined) => void;
}

/** A link's frames as they pass, or as they were kept with a failure. Pausing stops the view, never the capture. */
export function Analyser({ link, selected, onSelect }: Props): ReactNode {
  const t = useLinkTexts();
  const language = useLanguage();
  const { timeZone } = useTerritory();
  const live = useTap(link);
  const { failures, error } = useFailures(link.stations.map(({ station }) => station.code));
  const [view, setView] = useState<'live' | 'failures'>('live');
  const [paused, setPaused] = useState<readonly TraceRow[]>();
  const [failure, setFailure] = useState<FailureFact>();
  const [level, setLevel] = useState<Level>('all');
  const [text, setText] = useState('');
  if (view === 'failures' && !failure && failures[0]) setFailure(failures[0]);

  const kept = useMemo(() => new Trace(link).add(failure?.frames ?? []).rows, [link, failure]);
  const all = paused ?? (view === 'live' ? live : kept);
  const rows = useMemo(() => all.filter(frameFilter(level, text)), [all, level, text]);

  const pause = (): void => setPaused(all);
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
        <TextInput
          type="search"
          size="xs"
          w={220}
          aria-label={t('filter')}
          placeholder={t('filter')}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <small>{t('frameCount', { shown: rows.length, all: all.length })}</small>
        {view === 'live' && (
          <Button
            size="xs"
            miw={82}
            variant={paused ? 'filled' : 'default'}
            onClick={paused ? resume : pause}
          >
            {t(paused ? 'resume' : 'pause')}
          </Button>
        )}
        <Button
          size="xs"
          variant="default"
          disabled={rows.length === 0}
          onClick={() => download(rows, link, timeZone, language)}
        >
          {t('download')}
        </Button>
      </div>
      {view === 'failures' && !failure ? (
        <p className={styles.note}>{error ? textOf(error)[language] : t('noFailures')}</p>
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
            onTurnBack={pause}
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
