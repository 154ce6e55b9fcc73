import { numberKey, type RunDetail, type TimetableChangeBody } from '@gwanje/contract';
import { isTrack, platformNumbers } from '@gwanje/territory';
import { Button, CloseButton, NativeSelect, type NativeSelectProps } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { post } from '../../api/client';
import { Allowed } from '../../parts/Allowed';
import desk from '../../parts/desk.module.css';
import { useChange } from '../../parts/useChange';
import { useStationName } from '../../parts/useStationName';
import { useEntries, useStation } from '../../source/hooks';
import { Calls } from '../../trains/Calls';
import { useRun } from '../../trains/queries';
import { useTrainTexts } from '../../trains/texts';
import { useTimetableTexts } from './texts';

/** Returns what says how a run differs from the timetable. */
export function useChangeWords(): (run: RunDetail) => string {
  const t = useTimetableTexts();
  return ({ cancelled, extra, calls }) =>
    [
      cancelled && t('cancelled'),
      extra && t('extra'),
      calls.some(({ track, plannedTrack }) => track !== plannedTrack) && t('replatformed'),
    ]
      .filter(Boolean)
      .join(' · ');
}

interface Props {
  /** A service day and a number, with a slash between them. */
  id: string | null;
  onExtra: (like?: RunDetail) => void;
  onClose: () => void;
}

export function RunPanel({ id, onExtra, onClose }: Props): ReactNode {
  const t = useTimetableTexts();
  const trainTexts = useTrainTexts();
  const [nameOf, changeWords] = [useStationName(), useChangeWords()];
  const [date, number = ''] = id?.split('/') ?? [];
  const run = useRun(date, number);
  const train = useEntries('train').find(
    (each) => each.run?.date === date && numberKey(each.number) === numberKey(number),
  );
  /** A track that has been picked and not yet sent. Arrow keys in a list must not change the railway's plan. */
  const [picked, setPicked] = useState<{ call: number; track: string }>();
  const { make, refusal } = useChange(
    (change: TimetableChangeBody) => post('/timetable/changes', change),
    () => setPicked(undefined),
  );
  if (!run) {
    return (
      <>
        <p className={desk.remark}>{t('chooseRun')}</p>
        <Allowed right="timetable">
          <Button size="xs" variant="default" onClick={() => onExtra()}>
            {t('addExtra')}
          </Button>
        </Allowed>
      </>
    );
  }

  const which = { number, date };
  const changes = changeWords(run);
  const what = [
    run.date,
    run.class,
    run.destination && trainTexts('boundFor', { name: run.destination }),
    run.next && t('forms', { number: run.next }),
  ];
  return (
    <div className={desk.chosen}>
      <header>
        <h2>{t('train', { number })}</h2>
        <p className={desk.remark}>{what.filter(Boolean).join(' · ')}</p>
        <p role="status" className={desk.fault}>
          {changes}
        </p>
      </header>
      <Allowed right="timetable">
        <div className={desk.buttons} style={{ marginTop: 10 }}>
          <Button
            size="xs"
            variant="default"
            disabled={run.cancelled}
            onClick={() => make({ action: 'cancel', ...which })}
          >
            {t('cancel')}
          </Button>
          <Button
            size="xs"
            variant="default"
            disabled={!changes}
            onClick={() => make({ action: 'restore', ...which })}
          >
            {t(run.extra ? 'removeExtra' : 'restore')}
          </Button>
          <Button size="xs" variant="default" onClick={() => onExtra(run)}>
            {t('copy')}
          </Button>
        </div>
        {refusal}
        <h3>{t('calls')}</h3>
        <Calls
          run={run}
          current={train?.run?.call}
          track={({ station, track, plannedTrack }, call) => (
            <>
              <TrackSelect
                w={76}
                aria-label={t('trackAt', { station: nameOf(station) })}
                station={station}
                value={picked?.call === call ? picked.track : (track ?? '')}
                onChange={({ target: { value } }) =>
                  setPicked(value && value !== track ? { call, track: value } : undefined)
                }
              />
              {picked?.call === call ? (
                <Button
                  size="compact-xs"
                  mt={3}
                  w={76}
                  display="block"
                  onClick={() => make({ action: 'platform', ...which, ...picked })}
                >
                  {t('change')}
                </Button>
              ) : (
                track !== plannedTrack && <s className={desk.fault}>{plannedTrack}</s>
              )}
            </>
          )}
        />
      </Allowed>
      <CloseButton aria-label={t('close')} title={t('close')} className={desk.close} onClick={onClose} />
    </div>
  );
}

/** A station's tracks, those with a platform first. */
export function TrackSelect({
  station: code,
  ...props
}: NativeSelectProps & { station: string; value: string }): ReactNode {
  const station = useStation(code);
  const platforms = station ? platformNumbers(station) : new Map<number, number>();
  const tracks =
    station?.elements
      .filter(isTrack)
      .sort((a, b) => Number(platforms.has(b.id)) - Number(platforms.has(a.id))) ?? [];
  const names = new Set([...tracks.map(({ name }) => name), props.value].filter(Boolean));
  return <NativeSelect size="xs" data={[{ value: '', label: '–' }, ...names]} {...props} />;
}
