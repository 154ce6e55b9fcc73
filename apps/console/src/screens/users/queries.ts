import type { LoginSummary, UserSummary } from '@gwanje/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { queryClient, useApiQuery } from '../../api/query-client';
import { type ServerAction, useServerAction } from '../../api/useServerAction';

/** Polled, because accounts are not on the feed and `gwanje user` can also change them. */
const REFRESH_MS = 5000;

export const useUsers = (): UseQueryResult<{ items: UserSummary[] }> =>
  useApiQuery('/users', { refetchInterval: REFRESH_MS });

export const useLogins = (): LoginSummary[] | undefined =>
  useApiQuery('/logins', { refetchInterval: REFRESH_MS }).data?.items;

export const useAccountAction = <Answer>(
  send: () => Promise<Answer>,
  onDone?: (answer: Answer) => void,
): ServerAction<void> =>
  useServerAction(send, (answer) => {
    for (const path of ['/users', '/logins']) void queryClient.invalidateQueries({ queryKey: [path] });
    onDone?.(answer);
  });
