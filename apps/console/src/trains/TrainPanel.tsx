import type { Train } from '@gwanje/contract';
import { CloseButton } from '@mantine/core';
import type { ComponentType, ReactNode } from 'react';
import { Link } from 'wouter';
import { TrainAuto } from '../auto/TrainAuto';
import { useDelayWords, useTrainStates } from '../diagram/TrainNumbers';
import { toTheSecond } from '../language/time';
import { withParameters } from '../parts/address';
import styles from '../parts/desk.module.css';
import page from '../parts/page.module.css';
import { useStationName } from '../parts/useStationName';
import { useTerritory } from '../source/context';
import { useReading } from '../source/hooks';
import { Calls } from './Calls';
import { Corrections } from './Corrections';
import { useRun } from './queries';
import { SentNumbers } from './StationNumbers';
import { useTrainTexts } from './texts';

const CALLS_SHOWN = 5;

/** What is told of a train under its corrections, from the top down. Each is a section with its own heading. */
const SECTIONS: readonly ComponentType<{ train: Train }>[] = [NextCalls, SentNumbers];

interface Props {
  /** Undefined once it has left the line. */
  train: Train | undefined;
  autoFocus?: boolean;
  onClose: () => void;
  /** Stands under the heading. */
  children?: ReactNode;
}

export function TrainPanel({ train, autoFocus, onClose, children }: Props): ReactNode {
  const t = useTrainTexts();
  return (
    <div className={styles.chosen}>
      {train ? (
        <>
          <Heading train={train} />
          {children}
          <TrainAuto key={`auto ${train.id}`} train={train} />
          <Corrections key={train.id} train={train} autoFocus={autoFocus} />
          {SECTIONS.map((Section, index) => (
            <Section key={index} train={train} />
          ))}
        </>
      ) : (
        <p role="status" className={styles.remark}>
          {t('gone')}
        </p>
      )}
      <CloseButton aria-label={t('close')} title={t('close')} className={styles.close} onClick={onClose} />
    </div>
  );
}

function Heading({ train }: { train: Train }): ReactNode {
  const t = useTrainTexts();
  const [nameOf, statesOf, delayWords] = [useStationName(), useTrainStates(), useDelayWords()];
  const { timeZone } = useTerritory();
  const { live } = useReading(train.station).status;
  const { number, run, station, track, since, delayS, doubt } = train;
  const what = [run?.class, run?.destination && t('boundFor', { name: run.destination }), delayWords(delayS)];
  return (
    <header>
      <h2>{t('train', { number })}</h2>
      <p>{what.filter(Boolean).join(' · ')}</p>
      <p className={styles.remark}>
        {nameOf(station)} {track} · {t('since', { time: toTheSecond(since, timeZone) })}
      </p>
      <p role="status" className={!live ? styles.unknown : doubt ? styles.fault : styles.quiet}>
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
      <Calls run={run} current={train.run.call} most={CALLS_SHOWN} />
      <Link className={page.link} href={withParameters('/timetable', { run: `${run.date}/${run.number}` })}>
        {t('wholeRun')}
      </Link>
    </section>
  );
}
