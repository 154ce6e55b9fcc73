import type { LoginSummary, UserSummary } from '@gwanje/contract';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { get } from '../../api/client';
import { queries } from '../../api/queries';
import { type Change, useChange } from '../../parts/useChange';

/** Accounts are not on the feed, and `gwanje user` can change them too. */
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

/** A change after which both lists are read again. */
export const useAccountChange = <Answer>(
  send: () => Promise<Answer>,
  onDone?: (answer: Answer) => void,
): Change<void> =>
  useChange(send, (answer) => {
    void queries.invalidateQueries({ queryKey: ['accounts'] });
    onDone?.(answer);
  });
