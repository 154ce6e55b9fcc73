import { numberKey, type Train } from '@gwanje/contract';
import { elementById, type Station, type Track } from '@gwanje/territory';
import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { TrainNumber } from '../diagram/TrainNumbers';
import { useLanguage } from '../language/language';
import { Allowed } from '../parts/Allowed';
import styles from '../parts/desk.module.css';
import { useStationName } from '../parts/useStationName';
import { useTerritory } from '../source/context';
import { useEntries, useReading } from '../source/hooks';
import calls from './calls.module.css';
import { NumberForm, Offers, useTrainsNear } from './fields';
import { type Recorded, useCorrection, useRecords } from './queries';
import { useTrainTexts } from './texts';

const MOST_MESSAGES = 4;

/** The number window of a track: what is in it, and what may be put there. */
export function TrackNumbers({
  station,
  track,
  onPick,
}: {
  station: Station;
  track: Track;
  onPick: (train: Train) => void;
}): ReactNode {
  const t = useTrainTexts();
  const nameOf = useStationName();
  const [done, setDone] = useState(0);
  const { make, refusal } = useCorrection(() => setDone(done + 1));
  const { live } = useReading(station.code).status;
  const isHere = (train: Train): boolean => train.station === station.code && train.trackId === track.id;
  const here = useEntries('train').filter(isHere);
  const near = useTrainsNear(station.code, isHere);
  const berth = { station: station.code, track: track.name, kind: track.kind };
  return (
    <section key={done}>
      <h3>{t('correct')}</h3>
      {refusal}
      {here.length > 0 && (
        <div className={styles.buttons}>
          {here.map((train) => (
            <TrainNumber key={train.id} train={train} live={live} selected={false} onPick={onPick} />
          ))}
        </div>
      )}
      <Allowed right="trains">
        <NumberForm
          label={t('number')}
          verb={t('insert')}
          station={station.code}
          onGive={(number) => make({ action: 'insert', number, ...berth })}
        />
        <Offers
          title={t('moveHere')}
          items={near.map(({ id, number, ...at }) => ({
            key: id,
            number,
            aside: at.station === station.code ? at.track : nameOf(at.station),

            act: () => make({ action: 'move', number, id, ...berth }),
          }))}
        />
      </Allowed>
    </section>
  );
}

/** What a station says that its own windows hold, beside the centre's. A concentrator's are sent only on request. */
export function StationNumbers({ station }: { station: Station }): ReactNode {
  const t = useTrainTexts();
  const { make, refusal } = useCorrection();
  const { numbers, status } = useReading(station.code);
  const ours = useEntries('train').filter((train) => train.station === station.code);
  const profile = useTerritory().stations.find(({ code }) => code === station.code)?.link?.profile;
  if (!status.live || (profile !== 'concentrator' && profile !== 'monitor')) return null;

  const theirs = numbers ?? [];
  const tracks = [
    ...new Set([...ours.map(({ trackId }) => trackId), ...theirs.map(({ track }) => track)]),
  ].sort((a, b) => a - b);
  return (
    <section>
      <h3>{t('stationList')}</h3>
      {refusal}
      {tracks.length > 0 && (
        <table aria-label={t('stationList')} className={calls.calls}>
          <thead>
            <tr>
              {[t('track'), t('theirs'), t('ours')].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {tracks.map((id) => {
              const told = theirs.filter(({ track }) => track === id).map(({ number }) => numberKey(number));
              const own = ours.filter(({ trackId }) => trackId === id);
              const agree =
                told.toSorted().join() ===
                own
                  .map(({ number }) => numberKey(number))
                  .sort()
                  .join();
              return (
                <tr key={id}>
                  <th scope="row">{elementById(station, id)?.name ?? `ID ${id}`}</th>
                  <td className={agree ? undefined : styles.fault}>
                    {told.join(', ') || '–'} {!agree && <small>{t('differs')}</small>}
                  </td>
                  <td>
                    {own.length === 0 && '–'}
                    {own.map(({ id: train, number }) =>
                      profile === 'concentrator' && !agree ? (
                        <Button
                          key={train}
                          size="compact-xs"
                          variant="default"
                          onClick={() => make({ action: 'send', number, id: train })}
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
          </tbody>
        </table>
      )}
      {theirs.length === 0 && <p className={styles.remark}>{t(numbers ? 'holdsNone' : 'notReported')}</p>}
    </section>
  );
}

/** How the latest messages about a train's number fared at the station where it is. */
export function SentNumbers({ train }: { train: Train }): ReactNode {
  const t = useTrainTexts();
  const messages = useRecords('message', { station: train.station, limit: 30 }).filter(
    ({ request }) =>
      request.type === 'trainNumber' &&
      Object.values(request.change).some(
        (value) => typeof value === 'string' && numberKey(value) === numberKey(train.number),
      ),
  );
  return <Messages title={t('sent')} messages={messages} />;
}

export function Messages({
  title,
  messages,
}: {
  title: string;
  messages: readonly Recorded<'message'>[];
}): ReactNode {
  const language = useLanguage();
  if (messages.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <ol aria-label={title} className={styles.log}>
        {messages.slice(0, MOST_MESSAGES).map(({ seq, at, text, failure }) => (
          <li key={seq}>
            <time dateTime={at}>{at.slice(11, 19)}</time>
            <span className={failure && styles.fault}>{text[language]}</span>
          </li>
        ))}
      </ol>
    </section>
  );
}
