import type { RemedyAcceptance, ConflictList, TrainGraph } from '@gwanje/contract';
import { keepPreviousData } from '@tanstack/react-query';
import { api } from '../../api/client';
import { queryClient, setApiQueryData, useApiQuery } from '../../api/query-client';
import type { ApiPath } from '../../api/routes';
import { useConnected, useFeedMessages } from '../../feed/FeedProvider';
import { type ServerAction, useServerAction } from '../../api/useServerAction';
import type { AxisRange } from './view';

const MAX_TRAINS = 5000;
/** A graph with many trains is polled less often, as it is slow to compute and send. */
const REFRESH_MS = { min: 5000, perTrain: 15 };

const PLAN_CHANGE_TYPES: readonly string[] = ['amendment', 'timetable', 'tag'];

function useRefetchOnPlanChange(path: ApiPath<'get'>): void {
  useFeedMessages((message) => {
    if (message.event === 'facts' && message.data.facts.some(({ type }) => PLAN_CHANGE_TYPES.includes(type)))
      void queryClient.invalidateQueries({ queryKey: [path] });
  });
}

export function useGraph(
  period: AxisRange,
  station: string,
): { graph?: TrainGraph; error: unknown; settled: boolean } {
  const [from, to] = period.map((ms) => new Date(ms).toISOString());
  useRefetchOnPlanChange('/graph');
  const { data, error, isPlaceholderData } = useApiQuery('/graph', {
    query: { from, to, station: station || undefined, limit: MAX_TRAINS },
    enabled: useConnected(),
    refetchInterval: ({ state }) =>
      Math.max(REFRESH_MS.min, (state.data?.runs.length ?? 0) * REFRESH_MS.perTrain),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: 0,
  });
  return { graph: data, error, settled: data !== undefined && !isPlaceholderData };
}

export function useConflicts(refreshMs = REFRESH_MS.min): { list?: ConflictList; error: unknown } {
  const connected = useConnected();
  useRefetchOnPlanChange('/conflicts');
  const { data, error } = useApiQuery('/conflicts', { enabled: connected, refetchInterval: refreshMs });
  // Never show a list that may be stale, as an empty one would suggest that there are no conflicts.
  return { list: connected && !error ? data : undefined, error };
}

export const useAcceptRemedy = (onDone: () => void): ServerAction<RemedyAcceptance> =>
  useServerAction(
    (body: RemedyAcceptance) => api.post('/conflicts/accept', { body }),
    (left) => {
      setApiQueryData('/conflicts', left);
      onDone();
    },
  );
