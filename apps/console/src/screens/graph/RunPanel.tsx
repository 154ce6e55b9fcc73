import type { ReactNode } from 'react';
import { TrainAuto } from '../../auto/TrainAuto';
import { ClosePanelButton, TextLink } from '../../components/buttons';
import { PlainTable } from '../../components/Table';
import { diagramUrl } from '../../diagram/diagram-location';
import { withQuery } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import { useEntries, useStationName } from '../../state/hooks';
import { formatTimeSpan } from '../../trains/CallTable';
import calls from '../../trains/calls.module.css';
import { useTrainTexts } from '../../trains/texts';
import type { TrainLine } from './train-lines';
import { useGraphTexts } from './texts';
import { useRunDescription } from './descriptions';

export function RunPanel({ line, onClose }: { line: TrainLine; onClose: () => void }): ReactNode {
  const t = useGraphTexts();
  const trainText = useTrainTexts();
  const nameOf = useStationName();
  const describeRun = useRunDescription();
  const { run } = line;
  const actualTitle = `${t('actual')} (${t('predicted')})`;
  const train = useEntries('train').find(({ id }) => id === run.trainId);
  return (
    <section className={common.chosen}>
      <header aria-live="polite">
        <h2>{trainText('train', { number: run.number })}</h2>
        <p>{describeRun(line)}</p>
      </header>
      {train && (
        <>
          <TextLink href={diagramUrl({ station: train.station, train: train.id, follow: '1' })}>
            {trainText('follow')} →
          </TextLink>
          <TrainAuto key={train.id} train={train} />
        </>
      )}
      <h3>{trainText('timetable')}</h3>
      <PlainTable
        aria-label={trainText('timetable')}
        className={calls.calls}
        headers={[trainText('station'), trainText('track'), t('planned'), actualTitle]}
      >
        {run.calls.map(({ station, track, planned, actual, predicted }, index) => {
          const expected = formatTimeSpan(
            actual.arrive ? null : predicted.arrive,
            actual.depart ? null : predicted.depart,
          );
          return (
            <tr key={index} aria-current={index === train?.run?.call ? 'step' : undefined}>
              <th scope="row">{nameOf(station)}</th>
              <td>{track}</td>
              <td>{formatTimeSpan(planned.arrive, planned.depart)}</td>
              <td>
                {formatTimeSpan(actual.arrive, actual.depart)}{' '}
                {expected && !run.cancelled && <span className={common.quiet}>({expected})</span>}
              </td>
            </tr>
          );
        })}
      </PlainTable>
      <TextLink href={withQuery('/timetable', { run: line.key })}>{trainText('wholeRun')}</TextLink>
      <ClosePanelButton onClick={onClose} />
    </section>
  );
}
