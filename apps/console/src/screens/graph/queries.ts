import type { Acceptance, ConflictList, Graph } from '@gwanje/contract';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { get, post } from '../../api/client';
import { queries } from '../../api/queries';
import { useConnected, useFeedMessages } from '../../live/context';
import { type Change, useChange } from '../../parts/useChange';
import type { Range } from './view';

const MOST_TRAINS = 5000;
/** A graph of many trains is read less often, as it is long to make and to send. */
const REFRESH_MS = { least: 5000, aTrain: 15 };

const CHANGES_OF_PLAN: readonly string[] = ['amendment', 'timetable', 'tag'];

function useAfterChangeOfPlan(name: string): void {
  useFeedMessages((message) => {
    if (message.event === 'facts' && message.data.facts.some(({ type }) => CHANGES_OF_PLAN.includes(type)))
      void queries.invalidateQueries({ queryKey: [name] });
  });
}

export function useGraph(
  period: Range,
  station: string,
): { graph?: Graph; error: unknown; settled: boolean } {
  const [from, to] = period.map((ms) => new Date(ms).toISOString());
  useAfterChangeOfPlan('graph');
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ['graph', from, to, station],
    queryFn: () => get<Graph>('/graph', { from, to, station: station || undefined, limit: MOST_TRAINS }),
    enabled: useConnected(),
    refetchInterval: ({ state }) =>
      Math.max(REFRESH_MS.least, (state.data?.runs.length ?? 0) * REFRESH_MS.aTrain),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: 0,
  });
  return { graph: data, error, settled: data !== undefined && !isPlaceholderData };
}

export function useConflicts(refreshMs = REFRESH_MS.least): { list?: ConflictList; error: unknown } {
  const connected = useConnected();
  useAfterChangeOfPlan('conflicts');
  const { data, error } = useQuery({
    queryKey: ['conflicts'],
    queryFn: () => get<ConflictList>('/conflicts'),
    enabled: connected,
    refetchInterval: refreshMs,
  });
  // A list that may be out of date is not shown, least of all an empty one.
  return { list: connected && !error ? data : undefined, error };
}

export const useAcceptance = (onDone: () => void): Change<Acceptance> =>
  useChange(
    (acceptance: Acceptance) => post<ConflictList>('/conflicts/accept', acceptance),
    (left) => {
      queries.setQueryData(['conflicts'], left);
      onDone();
    },
  );
