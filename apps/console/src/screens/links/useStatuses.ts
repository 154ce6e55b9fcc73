import type { StationStatus } from '@gwanje/contract';
import { useMemo, useSyncExternalStore } from 'react';
import { useFeed } from '../../feed/FeedProvider';

/** The feed sends every station's status without a watch. `stations` must be the same array between renders. */
export function useStatuses(stations: readonly { code: string }[]): ReadonlyMap<string, StationStatus> {
  const feed = useFeed();
  const read = useMemo(() => {
    let last = new Map<string, StationStatus>();
    return () => {
      if (stations.some(({ code }) => last.get(code) !== feed.reading(code).status))
        last = new Map(stations.map(({ code }) => [code, feed.reading(code).status]));
      return last;
    };
  }, [feed, stations]);
  return useSyncExternalStore(feed.subscribe, read);
}
