import { trainNumberKey, type Train } from '@gwanje/contract';
import { elementById, type Station, type Track } from '@gwanje/territory';
import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { PlainTable } from '../components/Table';
import { TrainNumber } from '../diagram/TrainNumbers';
import { useLanguage } from '../i18n/language';
import { DisabledWithout } from '../auth/RequireRight';
import common from '../components/common.module.css';
import { useEntries, useReading, useStationHeading } from '../state/hooks';
import calls from './calls.module.css';
import { NumberForm, TrainShortcuts, useNearbyShortcuts } from './fields';
import { type RecordedFact, useCorrection, useRecordedFacts } from './queries';
import { useTrainTexts } from './texts';

const MAX_MESSAGES = 4;

const keysOf = (all: readonly { number: string }[]): string[] =>
  all.map(({ number }) => trainNumberKey(number));

interface TrackNumbersProps {
  station: Station;
  track: Track;
  onPick: (train: Train) => void;
}

/** A track's berth: the train numbers in it, and controls to insert or move one there. */
export function TrackNumbers({ station, track, onPick }: TrackNumbersProps): ReactNode {
  const t = useTrainTexts();

  const [done, setDone] = useState(0);
  const { mutate, refusal } = useCorrection(() => setDone(done + 1));
  const { live } = useReading(station.code).status;
  const isHere = (train: Train): boolean => train.station === station.code && train.trackId === track.id;
  const here = useEntries('train').filter(isHere);

  const berth = { station: station.code, track: track.name, kind: track.kind };
  const near = useNearbyShortcuts(station.code, isHere, ({ number, id }) =>
    mutate({ action: 'move', number, id, ...berth }),
  );
  return (
    <section key={done}>
      <h3>{t('correct')}</h3>
      {refusal}
      {here.length > 0 && (
        <div className={common.buttons}>
          {here.map((train) => (
            <TrainNumber key={train.id} train={train} live={live} selected={false} onPick={onPick} />
          ))}
        </div>
      )}
      <DisabledWithout right="trains">
        <NumberForm
          label={t('number')}
          submitLabel={t('insert')}
          station={station.code}
          onSubmit={(number) => mutate({ action: 'insert', number, ...berth })}
        />
        <TrainShortcuts title={t('moveHere')} items={near} />
      </DisabledWithout>
    </section>
  );
}

/** Compares the numbers that a station reports with the centre's. A concentrator's are sent only on request. */
export function StationNumbers({ station }: { station: Station }): ReactNode {
  const t = useTrainTexts();
  const { mutate, refusal } = useCorrection();
  const { numbers, status } = useReading(station.code);
  const ours = useEntries('train').filter((train) => train.station === station.code);
  const profile = useStationHeading(station.code)?.link?.profile;
  if (!status.live || (profile !== 'concentrator' && profile !== 'monitor')) return null;

  const headers = [t('track'), t('theirs'), t('ours')];
  const theirs = numbers ?? [];
  const ids = new Set([...ours.map(({ trackId }) => trackId), ...theirs.map(({ track }) => track)]);
  const tracks = [...ids].sort((a, b) => a - b);
  return (
    <section>
      <h3>{t('stationList')}</h3>
      {refusal}
      {tracks.length > 0 && (
        <PlainTable aria-label={t('stationList')} className={calls.calls} headers={headers}>
          {tracks.map((id) => {
            const reported = keysOf(theirs.filter(({ track }) => track === id));
            const own = ours.filter(({ trackId }) => trackId === id);
            const agree = reported.toSorted().join() === keysOf(own).sort().join();
            return (
              <tr key={id}>
                <th scope="row">{elementById(station, id)?.name ?? `ID ${id}`}</th>
                <td className={agree ? undefined : common.fault}>
                  {reported.join(', ') || '–'} {!agree && <small>{t('differs')}</small>}
                </td>
                <td>
                  {own.length === 0 && '–'}
                  {own.map(({ id: train, number }) =>
                    profile === 'concentrator' && !agree ? (
                      <Button
                        key={train}
                        size="compact-xs"
                        variant="default"
                        onClick={() => mutate({ action: 'send', number, id: train })}
                      >
                        {t('sendNumber', { number })}
                      </Button>
                    ) : (
                      `${number} `
                    ),
                  )}
                </td>
              </tr>
            );
          })}
        </PlainTable>
      )}
      {theirs.length === 0 && <p className={common.remark}>{t(numbers ? 'holdsNone' : 'notReported')}</p>}
    </section>
  );
}

/** The outcomes of the latest messages about a train's number to its current station. */
export function SentNumbers({ train }: { train: Train }): ReactNode {
  const t = useTrainTexts();
  const messages = useRecordedFacts('message', { station: train.station, limit: 30 }).filter(
    ({ request }) =>
      request.type === 'trainNumber' &&
      Object.values(request.change).some(
        (value) => typeof value === 'string' && trainNumberKey(value) === trainNumberKey(train.number),
      ),
  );
  return <Messages title={t('sent')} messages={messages} />;
}

interface MessagesProps {
  title: string;
  messages: readonly RecordedFact<'message'>[];
}

export function Messages({ title, messages }: MessagesProps): ReactNode {
  const language = useLanguage();
  if (messages.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <ol aria-label={title} className={common.log}>
        {messages.slice(0, MAX_MESSAGES).map(({ seq, at, text, failure }) => (
          <li key={seq}>
            <time dateTime={at}>{at.slice(11, 19)}</time>
            <span className={failure && common.fault}>{text[language]}</span>
          </li>
        ))}
      </ol>
    </section>
  );
}
