import type { AutoCommandBody, AutoOverview, Train } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { api, errorText } from '../api/client';
import { setApiQueryData, useApiQuery } from '../api/query-client';
import { NOT_CONNECTED } from '../commands/command-client';
import { TextLink, ToolButton } from '../components/buttons';
import { diagramUrl } from '../diagram/diagram-location';
import { useSource, useStationName, useTerritory } from '../state/hooks';
import { useConnected } from '../feed/FeedProvider';
import { DisabledWithout } from '../auth/RequireRight';
import common from '../components/common.module.css';
import { useServerAction } from '../api/useServerAction';
import { timeToSecond } from '../time/date-time';
import styles from './auto.module.css';
import { useAutoTrain } from './hooks';
import { useAutoTexts } from './texts';

const POLL_MS = 2000;

/** Shows AUTO's next route for a train and why it is waiting, with a button to take the train out of AUTO. */
export function TrainAuto({ train: { id, number, waiting: awaited } }: { train: Train }): ReactNode {
  const t = useAutoTexts();
  const connected = useConnected();
  const isOut = Boolean(useAutoTrain(id)?.offBy);
  const { data, error } = useApiQuery('/auto', { enabled: connected, refetchInterval: POLL_MS, gcTime: 0 });
  const { mutate, refusal } = useServerAction(
    (body: AutoCommandBody) => api.post('/auto/commands', { body }),
    (overview) => setApiQueryData('/auto', overview),
  );
  const fault = connected ? error && errorText(error) : NOT_CONNECTED;
  const intent = fault ? undefined : data?.trains.find((each) => each.id === id);
  const button = (action: 'train.on' | 'train.off', label: string): ReactNode => (
    <ToolButton onClick={({ detail }) => detail < 2 && mutate({ action, number, id })}>{label}</ToolButton>
  );
  return (
    <section>
      <h3>{t('auto')}</h3>
      <div className={styles.intent}>
        {fault && <p className={common.unknown}>{t(fault)}</p>}
        {intent &&
          (intent.next || intent.waiting ? (
            <Intent {...intent} />
          ) : (
            <p className={common.quiet}>{t(awaited ? 'notEntered' : 'noRoute')}</p>
          ))}
      </div>
      {refusal}
      <DisabledWithout right="command">
        <div className={common.buttons}>
          {button(isOut ? 'train.on' : 'train.off', t(isOut ? 'giveBack' : 'takeOut'))}
          {intent?.waiting?.code === 'cancelled' && button('train.on', t('setAgain'))}
        </div>
      </DisabledWithout>
    </section>
  );
}

/** With these reasons AUTO is not waiting: it sets no route, and the controller must. */
const MANUAL_CODES = ['auto-off', 'in-doubt', 'no-timetable', 'run-cancelled', 'not-auto', 'no-way'];

function Intent({ next, waiting }: AutoOverview['trains'][number]): ReactNode {
  const t = useAutoTexts();
  const source = useSource();
  const nameOf = useStationName();
  const { timeZone } = useTerritory();
  const isManual = waiting !== null && MANUAL_CODES.includes(waiting.code);
  return (
    <dl>
      {next && (
        <>
          <dt>{t('next')}</dt>
          <dd>
            <TextLink href={diagramUrl({ station: next.station, element: next.route })}>
              {nameOf(next.station)} {next.route}
            </TextLink>{' '}
            {!isManual && (
              <span className={common.quiet}>
                {Date.parse(next.at) > source.now() + POLL_MS
                  ? t('dueAt', { time: timeToSecond(next.at, timeZone) })
                  : t('dueNow')}
              </span>
            )}
          </dd>
        </>
      )}
      {waiting && (
        <>
          <dt>{t(isManual ? 'notSetting' : 'waiting')}</dt>
          <dd className={isManual ? common.fault : undefined}>{t(waiting.text)}</dd>
        </>
      )}
    </dl>
  );
}
