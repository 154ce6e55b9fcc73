import type { FactOf, HistoryItem, RunDetail, RunList, Train, TrainCommandBody } from '@gwanje/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { api } from '../api/client';
import { queryClient, useApiQuery } from '../api/query-client';
import type { ApiQuery } from '../api/routes';
import { useFeedMessages } from '../feed/FeedProvider';
import { type ServerAction, useServerAction } from '../api/useServerAction';

const REFRESH_MS = { runs: 30_000, records: 3000 };

export const useCorrection = (onDone?: (trains: Train[]) => void): ServerAction<TrainCommandBody> =>
  useServerAction(
    (body: TrainCommandBody) => api.post('/trains/commands', { body }),
    ({ items }) => onDone?.(items),
  );

/** Refetches the runs whenever a run or the timetable changes. */
export function useRuns(query: ApiQuery<'/timetable/runs'>, enabled = true): UseQueryResult<RunList> {
  useFeedMessages((message) => {
    const changed =
      message.event === 'hello' ||
      (message.event === 'facts' &&
        message.data.facts.some(({ type }) => type === 'amendment' || type === 'timetable'));
    if (changed) void queryClient.invalidateQueries({ queryKey: ['/timetable/runs', { query }] });
  });
  return useApiQuery('/timetable/runs', { query, refetchInterval: REFRESH_MS.runs, enabled });
}

export const useRun = (date: string | undefined, number: string): RunDetail | undefined =>
  useRuns({ date, number }, date !== undefined).data?.items[0];

export type RecordedFact<Type extends 'call' | 'message'> = Omit<FactOf<Type>, 'at'> &
  Pick<HistoryItem, 'at' | 'text'>;

/** The latest facts of a type, newest first. */
export function useRecordedFacts<Type extends 'call' | 'message'>(
  type: Type,
  filter: ApiQuery<'/history'>,
): RecordedFact<Type>[] {
  const query = { type: [type], ...filter };
  const { data } = useApiQuery('/history', { query, refetchInterval: REFRESH_MS.records });
  return (data?.items ?? []) as unknown as RecordedFact<Type>[];
}
