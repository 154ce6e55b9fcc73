import type { Text } from '@gwanje/texts';
import type { Fact, OfferedAction } from '@gwanje/contract';
import type { Element } from '@gwanje/territory';
import { useThrottledCallback } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { get, textOf } from '../../api/client';
import { NOT_CONNECTED } from '../../commands/desk';
import { useConnected, useFeedMessages } from '../../live/context';

/** A refusal can also come from a station that is not in view, whose changes the feed does not bring. */
const REFRESH_MS = 2000;
const AFTER_CHANGE_MS = 250;
/** These change all the time, and no action on a station as a whole depends on them. */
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

export interface Offers {
  items: readonly OfferedAction[];
  error?: Text;
}

/** The actions on an element, or on the station, each with the reason if it would be refused now. */
export function useOffers(station: string | undefined, element: Element | undefined): Offers {
  const connected = useConnected();
  const enabled = connected && station !== undefined;
  const { data, error, refetch } = useQuery({
    queryKey: ['offers', station, element?.id],
    queryFn: () =>
      get<{ items: OfferedAction[] }>(`/stations/${encodeURIComponent(station ?? '')}/actions`, {
        id: element?.id,
      }),
    enabled,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });
  const refresh = useThrottledCallback(
    () => void (enabled && refetch({ cancelRefetch: false })),
    AFTER_CHANGE_MS,
  );
  const matters = (fact: Fact): boolean => {
    if (fact.type === 'tag' || fact.type === 'area') return true;
    if (!('station' in fact) || fact.station !== station) return false;
    return element !== undefined || fact.type !== 'indication' || !TRAFFIC_KINDS.has(fact.kind);
  };
  useFeedMessages((message) => {
    if (message.event === 'facts' && message.data.facts.some(matters)) refresh();
  });

  const items = data?.items ?? [];
  if (connected) return { items, error: error ? textOf(error) : undefined };
  return {
    items: items.map((item) => ({ ...item, refusal: { code: 'disconnected', text: NOT_CONNECTED } })),
  };
}
