import { HEARTBEAT_INTERVAL_MS } from '@gwanje/contract';
import { type ReactNode, useState, useSyncExternalStore } from 'react';
import { useTerritory } from '../state/hooks';
import { useConnected, useFeed, useFeedMessages } from '../feed/FeedProvider';
import { timeToSecond } from '../time/date-time';
import styles from './shell.module.css';
import { useShellTexts } from './texts';

/** Shows how many links are up. A link is up while every station on it is live. */
export function LinkCount(): ReactNode {
  const t = useShellTexts();
  const feed = useFeed();
  const connected = useConnected();
  const { stations } = useTerritory();
  const linksOf = (some: typeof stations): number =>
    new Set(some.flatMap(({ link }) => link?.name ?? [])).size;
  const all = linksOf(stations);
  const down = useSyncExternalStore(feed.subscribe, () =>
    linksOf(stations.filter(({ code }) => !feed.reading(code).status.live)),
  );
  return (
    <span className={styles.links} data-all-up={down === 0}>
      {t(connected ? 'links' : 'linksUnknown', { live: all - down, all })}
    </span>
  );
}

/** The clock and heartbeat advance only on the server's messages, so they stop when the feed does. */
export function Clock(): ReactNode {
  const t = useShellTexts();
  const feed = useFeed();
  const connected = useConnected();
  const { timeZone } = useTerritory();
  const [beat, setBeat] = useState(() => Math.floor(feed.now() / HEARTBEAT_INTERVAL_MS));
  useFeedMessages(({ now }) => setBeat(Math.floor(now / HEARTBEAT_INTERVAL_MS)));
  return (
    <div className={styles.clock} data-connected={connected}>
      <span role="img" aria-label={t('heartbeat')} title={t('heartbeat')} className={styles.heartbeat}>
        {[0, 1, 3, 2].map((place) => (
          <i key={place} data-lit={connected && beat % 4 === place} />
        ))}
      </span>
      <time title={timeZone}>
        {connected ? timeToSecond(beat * HEARTBEAT_INTERVAL_MS, timeZone) : '--:--:--'}
      </time>
    </div>
  );
}
