import type { Train } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { TrainAuto } from '../auto/TrainAuto';
import { ClosePanelButton, TextLink } from '../components/buttons';
import { useDelayText, useTrainStates } from '../diagram/TrainNumbers';
import { withQuery } from '../navigation/query-string';
import common from '../components/common.module.css';
import { useReading, useStationName, useTerritory } from '../state/hooks';
import { timeToSecond } from '../time/date-time';
import { CallTable } from './CallTable';
import { NumberCorrections } from './NumberCorrections';
import { useRun } from './queries';
import { SentNumbers } from './StationNumbers';
import { useTrainTexts } from './texts';

const CALLS_SHOWN = 5;

interface Props {
  /** Undefined once the train has left the line. */
  train: Train | undefined;
  autoFocus?: boolean;
  onClose: () => void;
  /** Shown under the heading. */
  children?: ReactNode;
}

export function TrainPanel({ train, autoFocus, onClose, children }: Props): ReactNode {
  const t = useTrainTexts();
  return (
    <div className={common.chosen}>
      {train ? (
        <>
          <Heading train={train} />
          {children}
          <TrainAuto key={`auto ${train.id}`} train={train} />
          <NumberCorrections key={train.id} train={train} autoFocus={autoFocus} />
          <NextCalls train={train} />
          <SentNumbers train={train} />
        </>
      ) : (
        <p role="status" className={common.remark}>
          {t('gone')}
        </p>
      )}
      <ClosePanelButton onClick={onClose} />
    </div>
  );
}

function Heading({ train }: { train: Train }): ReactNode {
  const t = useTrainTexts();
  const nameOf = useStationName();
  const statesOf = useTrainStates();
  const delayText = useDelayText();
  const { timeZone } = useTerritory();
  const { live } = useReading(train.station).status;
  const { number, run, station, track, since, delayS, doubt } = train;
  const what = [run?.class, run?.destination && t('boundFor', { name: run.destination }), delayText(delayS)];
  return (
    <header>
      <h2>{t('train', { number })}</h2>
      <p>{what.filter(Boolean).join(' · ')}</p>
      <p className={common.remark}>
        {nameOf(station)} {track} · {t('since', { time: timeToSecond(since, timeZone) })}
      </p>
      <p role="status" className={!live ? common.unknown : doubt ? common.fault : common.quiet}>
        {statesOf(train, live).join(' · ')}
      </p>
    </header>
  );
}

function NextCalls({ train }: { train: Train }): ReactNode {
  const t = useTrainTexts();
  const run = useRun(train.run?.date, train.number);
  if (!run || !train.run) return null;
  return (
    <section>
      <h3>{t('timetable')}</h3>
      <CallTable run={run} current={train.run.call} maxCalls={CALLS_SHOWN} />
      <TextLink href={withQuery('/timetable', { run: `${run.date}/${run.number}` })}>
        {t('wholeRun')}
      </TextLink>
    </section>
  );
}
