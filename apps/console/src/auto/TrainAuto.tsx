import type { AutoCommandBody, AutoOverview, Train } from '@gwanje/contract';
import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { get, post, textOf } from '../api/client';
import { queries } from '../api/queries';
import { NOT_CONNECTED } from '../commands/desk';
import { addressOf } from '../diagram/place';
import { useLanguage } from '../language/language';
import { toTheSecond } from '../language/time';
import { useConnected } from '../live/context';
import { Allowed } from '../parts/Allowed';
import desk from '../parts/desk.module.css';
import page from '../parts/page.module.css';
import { useChange } from '../parts/useChange';
import { useStationName } from '../parts/useStationName';
import { useSource, useTerritory } from '../source/context';
import styles from './auto.module.css';
import { useAutoTrain } from './entries';
import { useAutoTexts } from './texts';

const REFRESH_MS = 2000;
const KEY = ['auto'];

/** What AUTO will do next for a train and why it waits; and the switch that takes the train out of AUTO. */
export function TrainAuto({ train: { id, number, waiting: awaited } }: { train: Train }): ReactNode {
  const t = useAutoTexts();
  const language = useLanguage();
  const connected = useConnected();
  const isOut = Boolean(useAutoTrain(id)?.offBy);
  const { data, error } = useQuery({
    queryKey: KEY,
    queryFn: () => get<AutoOverview>('/auto'),
    enabled: connected,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  const { make, refusal } = useChange(
    (command: AutoCommandBody) => post<AutoOverview>('/auto/commands', command),
    (overview) => queries.setQueryData(KEY, overview),
  );
  const fault = connected ? error && textOf(error) : NOT_CONNECTED;
  const intent = fault ? undefined : data?.trains.find((each) => each.id === id);
  const button = (action: 'train.on' | 'train.off', words: string): ReactNode => (
    <Button size="xs" variant="default" onClick={({ detail }) => detail < 2 && make({ action, number, id })}>
      {words}
    </Button>
  );
  return (
    <section>
      <h3>{t('auto')}</h3>
      <div className={styles.intent}>
        {fault && <p className={desk.unknown}>{fault[language]}</p>}
        {intent &&
          (intent.next || intent.waiting ? (
            <Intent {...intent} />
          ) : (
            <p className={desk.quiet}>{t(awaited ? 'notEntered' : 'noRoute')}</p>
          ))}
      </div>
      {refusal}
      <Allowed right="command">
        <div className={desk.buttons}>
          {button(isOut ? 'train.on' : 'train.off', t(isOut ? 'giveBack' : 'takeOut'))}
          {intent?.waiting?.code === 'cancelled' && button('train.on', t('setAgain'))}
        </div>
      </Allowed>
    </section>
  );
}

/** With these AUTO is not waiting for anything: the train is the controller's. */
const LEFT_ALONE = ['auto-off', 'in-doubt', 'no-timetable', 'run-cancelled', 'not-auto', 'no-way'];

function Intent({ next, waiting }: AutoOverview['trains'][number]): ReactNode {
  const t = useAutoTexts();
  const language = useLanguage();
  const [source, nameOf] = [useSource(), useStationName()];
  const { timeZone } = useTerritory();
  const leftAlone = waiting !== null && LEFT_ALONE.includes(waiting.code);
  return (
    <dl>
      {next && (
        <>
          <dt>{t('next')}</dt>
          <dd>
            <Link className={page.link} href={addressOf({ station: next.station, element: next.route })}>
              {nameOf(next.station)} {next.route}
            </Link>{' '}
            {!leftAlone && (
              <span className={desk.quiet}>
                {Date.parse(next.at) > source.now() + REFRESH_MS
                  ? t('dueAt', { time: toTheSecond(next.at, timeZone) })
                  : t('dueNow')}
              </span>
            )}
          </dd>
        </>
      )}
      {waiting && (
        <>
          <dt>{t(leftAlone ? 'notSetting' : 'waiting')}</dt>
          <dd className={leftAlone ? desk.fault : undefined}>{waiting.text[language]}</dd>
        </>
      )}
    </dl>
  );
}
