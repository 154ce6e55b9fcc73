import type { Text } from '@gwanje/texts';
import type { Fact, OfferedAction } from '@gwanje/contract';
import type { Element } from '@gwanje/territory';
import { useThrottledCallback } from '@mantine/hooks';
import { errorText } from '../api/client';
import { useApiQuery } from '../api/query-client';
import { NOT_CONNECTED } from './command-client';
import { useConnected, useFeedMessages } from '../feed/FeedProvider';

/** Also polled, because a refusal can depend on a station that is not watched on the feed. */
const REFRESH_MS = 2000;
const REFRESH_THROTTLE_MS = 250;
/** Kinds that change all the time, and that no station-wide action depends on. */
const TRAFFIC_KINDS = new Set<Element['kind']>([
  'track',
  'blockTrack',
  'mainSignal',
  'blockSignal',
  'shuntSignal',
  'switch',
  'route',
  'shuntRoute',
]);

export interface OfferedActions {
  items: readonly OfferedAction[];
  error?: Text;
}

/** The actions on an element or station, each with the reason if it would be refused now. */
export function useOfferedActions(station: string | undefined, element: Element | undefined): OfferedActions {
  const connected = useConnected();
  const enabled = connected && station !== undefined;
  const { data, error, refetch } = useApiQuery('/stations/{code}/actions', {
    path: { code: station ?? '' },
    query: { id: element?.id },
    enabled,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  const refresh = useThrottledCallback(
    () => void (enabled && refetch({ cancelRefetch: false })),
    REFRESH_THROTTLE_MS,
  );
  const isRelevant = (fact: Fact): boolean => {
    if (fact.type === 'tag' || fact.type === 'area') return true;
    if (!('station' in fact) || fact.station !== station) return false;
    return element !== undefined || fact.type !== 'indication' || !TRAFFIC_KINDS.has(fact.kind);
  };
  useFeedMessages((message) => {
    if (message.event === 'facts' && message.data.facts.some(isRelevant)) refresh();
  });

  const items = data?.items ?? [];
  if (connected) return { items, error: error ? errorText(error) : undefined };
  return {
    items: items.map((item) => ({ ...item, refusal: { code: 'disconnected', text: NOT_CONNECTED } })),
  };
}
