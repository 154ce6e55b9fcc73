import type { LoginSummary, UserSummary } from '@gwanje/contract';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { get } from '../../api/client';
import { queryClient } from '../../api/query-client';
import { type ServerAction, useServerAction } from '../../api/useServerAction';

/** Polled, because accounts are not on the feed and `gwanje user` can also change them. */
const REFRESH_MS = 5000;

const useList = <Item>(path: string): UseQueryResult<Item[]> =>
  useQuery({
    queryKey: ['accounts', path],
    queryFn: async () => (await get<{ items: Item[] }>(path)).items,
    refetchInterval: REFRESH_MS,
  });

export const useUsers = (): UseQueryResult<UserSummary[]> => useList('/users');
export const useLogins = (): UseQueryResult<LoginSummary[]> => useList('/logins');

export const userPath = (username: string): string => `/users/${encodeURIComponent(username)}`;

/** An action that refetches the users and logins when it succeeds. */
export const useAccountAction = <Answer>(
  send: () => Promise<Answer>,
  onDone?: (answer: Answer) => void,
): ServerAction<void> =>
  useServerAction(send, (answer) => {
    void queryClient.invalidateQueries({ queryKey: ['accounts'] });
    onDone?.(answer);
  });
