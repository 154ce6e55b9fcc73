import type { LoginSummary, UserSummary } from '@gwanje/contract';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api } from '../../api/client';
import { queryClient } from '../../api/query-client';
import { type ServerAction, useServerAction } from '../../api/useServerAction';

/** Polled, because accounts are not on the feed and `gwanje user` can also change them. */
const REFRESH_MS = 5000;

export const useUsers = (): UseQueryResult<UserSummary[]> =>
  useQuery({
    queryKey: ['accounts', 'users'],
    queryFn: async () => (await api.get('/users')).items,
    refetchInterval: REFRESH_MS,
  });

export const useLogins = (): UseQueryResult<LoginSummary[]> =>
  useQuery({
    queryKey: ['accounts', 'logins'],
    queryFn: async () => (await api.get('/logins')).items,
    refetchInterval: REFRESH_MS,
  });

/** An action that refetches the users and logins when it succeeds. */
export const useAccountAction = <Answer>(
  send: () => Promise<Answer>,
  onDone?: (answer: Answer) => void,
): ServerAction<void> =>
  useServerAction(send, (answer) => {
    void queryClient.invalidateQueries({ queryKey: ['accounts'] });
    onDone?.(answer);
  });
