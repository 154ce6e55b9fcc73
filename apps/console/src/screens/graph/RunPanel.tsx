import { CloseButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { TrainAuto } from '../../auto/TrainAuto';
import { addressOf } from '../../diagram/place';
import { withParameters } from '../../parts/address';
import desk from '../../parts/desk.module.css';
import page from '../../parts/page.module.css';
import { useStationName } from '../../parts/useStationName';
import { useEntries } from '../../source/hooks';
import { spanOf } from '../../trains/Calls';
import calls from '../../trains/calls.module.css';
import { useTrainTexts } from '../../trains/texts';
import type { Line } from './lines';
import { useGraphTexts } from './texts';
import { useRunWords } from './words';

/** The chosen train's three lines, in figures. */
export function RunPanel({ line, onClose }: { line: Line; onClose: () => void }): ReactNode {
  const [t, trainText] = [useGraphTexts(), useTrainTexts()];
  const [nameOf, wordsOf] = [useStationName(), useRunWords()];
  const { run } = line;
  const train = useEntries('train').find(({ id }) => id === run.trainId);
  return (
    <section className={desk.chosen}>
      <header aria-live="polite">
        <h2>{trainText('train', { number: run.number })}</h2>
        <p>{wordsOf(line)}</p>
      </header>
      {train && (
        <>
          <Link
            className={page.link}
            href={addressOf({ station: train.station, train: train.id, follow: '1' })}
          >
            {trainText('follow')} →
          </Link>
          <TrainAuto key={train.id} train={train} />
        </>
      )}
      <h3>{trainText('timetable')}</h3>
      <table aria-label={trainText('timetable')} className={calls.calls}>
        <thead>
          <tr>
            <th scope="col">{trainText('station')}</th>
            <th scope="col">{trainText('track')}</th>
            <th scope="col">{t('planned')}</th>
            <th scope="col">
              {t('actual')} ({t('predicted')})
            </th>
          </tr>
        </thead>
        <tbody>
          {run.calls.map(({ station, track, planned, actual, predicted }, index) => {
            const expected = spanOf(
              actual.arrive ? null : predicted.arrive,
              actual.depart ? null : predicted.depart,
            );
            return (
              <tr key={index} aria-current={index === train?.run?.call ? 'step' : undefined}>
                <th scope="row">{nameOf(station)}</th>
                <td>{track}</td>
                <td>{spanOf(planned.arrive, planned.depart)}</td>
                <td>
                  {spanOf(actual.arrive, actual.depart)}{' '}
                  {expected && !run.cancelled && <span className={desk.quiet}>({expected})</span>}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <Link className={page.link} href={withParameters('/timetable', { run: line.key })}>
        {trainText('wholeRun')}
      </Link>
      <CloseButton
        aria-label={trainText('close')}
        title={trainText('close')}
        className={desk.close}
        onClick={onClose}
      />
    </section>
  );
}
