import { byUrgency, describeFact, formatTime, subjectOf } from '@gwanje/contract';
import { CloseButton, VisuallyHidden } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useSyncExternalStore } from 'react';
import { AlarmListItem } from '../../alarms/AlarmSummary';
import { Stacks } from '../../auto/Stacks';
import { TextLink } from '../../components/buttons';
import { ElementHeading, RawBits } from '../../diagram/ElementDetails';
import { selectElement } from '../../diagram/diagram-location';
import { useDiagramView } from '../../diagram/useDiagramView';
import { recentTime } from '../../time/date-time';
import { historyUrl } from '../../navigation/urls';
import page from '../../components/page.module.css';
import { useEntries, useStationName, useTerritory } from '../../state/hooks';
import { ElementTags } from '../../tags/ElementTags';
import { REPLAY_API, type StationFilter } from './replay-api';
import type { ReplayPlayer } from './replay-player';
import styles from './replay.module.css';
import { useReplayTexts } from './texts';

const MAX_ALARMS = 6;
const MAX_EVENTS = 25;
const EVENTS_THROTTLE_MS = 300;

interface Props {
  player: ReplayPlayer;
  stations: StationFilter;
}

/** The selected element, the stacks, the alarms and the latest events at the replay's time. */
export function ReplayPanel(props: Props): ReactNode {
  const t = useReplayTexts();
  const { station, element } = useDiagramView();
  return (
    <aside aria-label={t('panel')} tabIndex={0} className={`${page.side} ${styles.panel}`}>
      {!element && <VisuallyHidden component="h2">{t('panel')}</VisuallyHidden>}
      {station && element && (
        <div className={styles.element}>
          <CloseButton aria-label={t('close')} onClick={() => selectElement()} />
          <ElementHeading station={station} element={element} />
          <ElementTags past station={station} element={element} />
          <RawBits station={station} element={element} />
        </div>
      )}
      <Stacks past />
      <PastAlarms {...props} />
      <Events {...props} />
    </aside>
  );
}

function PastAlarms({ stations }: Props): ReactNode {
  const t = useReplayTexts();
  const nameOf = useStationName();
  const alarms = useEntries('alarm')
    .filter(({ station }) => !station || (stations?.includes(station) ?? true))
    .sort(byUrgency);
  return (
    <section>
      <h3>{t('alarms', { n: alarms.length })}</h3>
      <ul>
        {alarms.slice(0, MAX_ALARMS).map((alarm) => (
          <AlarmListItem key={alarm.id} alarm={alarm} station={stations ? '' : nameOf(alarm.station)} />
        ))}
        {alarms.length > MAX_ALARMS && <li>…</li>}
      </ul>
    </section>
  );
}

function Events({ player, stations }: Props): ReactNode {
  const t = useReplayTexts();
  const nameOf = useStationName();
  const { timeZone } = useTerritory();
  const seq = useSyncExternalStore(player.subscribe, () => player.seq);
  const before = useThrottledValue(seq, EVENTS_THROTTLE_MS) + 1;
  const { data } = useQuery({
    queryKey: ['events', before, stations],
    queryFn: () => REPLAY_API.facts({ before, limit: MAX_EVENTS }, stations),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const facts = data?.facts.filter((fact) => fact.seq <= seq) ?? [];
  return (
    <section>
      <h3>{t('events')}</h3>
      <ol aria-label={t('events')}>
        {facts.map((fact) => {
          const { station, user } = subjectOf(fact);
          const go = (): void => {
            player.pause();
            void player.seek({ at: fact.at, seq: fact.seq });
          };
          return (
            <li key={fact.seq} aria-current={fact.seq === player.position.seq}>
              <button onClick={go}>
                <time dateTime={formatTime(fact.at, timeZone)}>
                  {recentTime(fact.at, player.now(), timeZone)}
                </time>
                <span>
                  {!stations && nameOf(station)} {t(describeFact(fact))} <small>{user}</small>
                </span>
              </button>
            </li>
          );
        })}
      </ol>
      {facts[0] && (
        <TextLink href={historyUrl({ station: stations?.[0] }, { row: facts[0].seq })}>
          {t('inHistory')}
        </TextLink>
      )}
    </section>
  );
}
