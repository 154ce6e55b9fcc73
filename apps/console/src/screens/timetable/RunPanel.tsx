import { trainNumberKey, type RunDetail, type TimetableChangeBody } from '@gwanje/contract';
import { isTrack, platformNumbers } from '@gwanje/territory';
import { Button, NativeSelect, type NativeSelectProps } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { DisabledWithout } from '../../auth/RequireRight';
import { ClosePanelButton, ToolButton } from '../../components/buttons';
import common from '../../components/common.module.css';
import { useServerAction } from '../../api/useServerAction';
import { useEntries, useStation, useStationName } from '../../state/hooks';
import { CallTable } from '../../trains/CallTable';
import { useRun } from '../../trains/queries';
import { useTrainTexts } from '../../trains/texts';
import { useTimetableTexts } from './texts';

/** Returns a function that describes how a run differs from the timetable. */
export function useRunChangesText(): (run: RunDetail) => string {
  const t = useTimetableTexts();
  return ({ cancelled, extra, calls }) => {
    const moved = calls.some(({ track, plannedTrack }) => track !== plannedTrack);
    const changes = [cancelled && t('cancelled'), extra && t('extra'), moved && t('replatformed')];
    return changes.filter(Boolean).join(' · ');
  };
}

interface Props {
  /** The service day and the train number, joined by a slash. */
  id: string | null;
  onExtra: (like?: RunDetail) => void;
  onClose: () => void;
}

export function RunPanel({ id, onExtra, onClose }: Props): ReactNode {
  const t = useTimetableTexts();
  const trainTexts = useTrainTexts();
  const nameOf = useStationName();
  const describeChanges = useRunChangesText();
  const [date, number = ''] = id?.split('/') ?? [];
  const run = useRun(date, number);
  const train = useEntries('train').find(
    (each) => each.run?.date === date && trainNumberKey(each.number) === trainNumberKey(number),
  );
  /** A track that is picked but not yet sent, so that arrow keys in the list do not change the plan. */
  const [picked, setPicked] = useState<{ call: number; track: string }>();
  const { mutate, refusal } = useServerAction(
    (body: TimetableChangeBody) => api.post('/timetable/changes', { body }),
    () => setPicked(undefined),
  );
  if (!run) {
    return (
      <>
        <p className={common.remark}>{t('chooseRun')}</p>
        <DisabledWithout right="timetable">
          <ToolButton onClick={() => onExtra()}>{t('addExtra')}</ToolButton>
        </DisabledWithout>
      </>
    );
  }

  const which = { number, date };
  const changes = describeChanges(run);
  const what = [
    run.date,
    run.class,
    run.destination && trainTexts('boundFor', { name: run.destination }),
    run.next && t('forms', { number: run.next }),
  ];
  return (
    <div className={common.chosen}>
      <header>
        <h2>{t('train', { number })}</h2>
        <p className={common.remark}>{what.filter(Boolean).join(' · ')}</p>
        <p role="status" className={common.fault}>
          {changes}
        </p>
      </header>
      <DisabledWithout right="timetable">
        <div className={common.buttons} style={{ marginTop: 10 }}>
          <ToolButton disabled={run.cancelled} onClick={() => mutate({ action: 'cancel', ...which })}>
            {t('cancel')}
          </ToolButton>
          <ToolButton disabled={!changes} onClick={() => mutate({ action: 'restore', ...which })}>
            {t(run.extra ? 'removeExtra' : 'restore')}
          </ToolButton>
          <ToolButton onClick={() => onExtra(run)}>{t('copy')}</ToolButton>
        </div>
        {refusal}
        <h3>{t('calls')}</h3>
        <CallTable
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
                  onClick={() => mutate({ action: 'platform', ...which, ...picked })}
                >
                  {t('change')}
                </Button>
              ) : (
                track !== plannedTrack && <s className={common.fault}>{plannedTrack}</s>
              )}
            </>
          )}
        />
      </DisabledWithout>
      <ClosePanelButton onClick={onClose} />
    </div>
  );
}

type TrackSelectProps = NativeSelectProps & { station: string; value: string };

/** Lists a station's tracks, those with a platform first. */
export function TrackSelect({ station: code, ...props }: TrackSelectProps): ReactNode {
  const station = useStation(code);
  const platforms = station ? platformNumbers(station) : new Map<number, number>();
  const tracks = station?.elements.filter(isTrack) ?? [];
  tracks.sort((a, b) => Number(platforms.has(b.id)) - Number(platforms.has(a.id)));
  const names = new Set([...tracks.map(({ name }) => name), props.value].filter(Boolean));
  return <NativeSelect size="xs" data={[{ value: '', label: '–' }, ...names]} {...props} />;
}
