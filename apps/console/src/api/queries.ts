import type { Login } from '@gwanje/contract';
import { QueryCache, QueryClient, queryOptions } from '@tanstack/react-query';
import { ApiError, get } from './client';

const isLoggedOut = (error: unknown): boolean => error instanceof ApiError && error.status === 401;
const mayPass = (error: unknown): boolean =>
  error instanceof ApiError && (error.status === 0 || error.status >= 500);

export const queries: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: (error) => isLoggedOut(error) && setLogin(null) }),
  defaultOptions: {
    queries: {
      networkMode: 'always',
      gcTime: 60_000,
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < 2 && mayPass(error),
    },
    // By default a mutation made offline is held, and sent when the network returns.
    mutations: { networkMode: 'always', retry: false },
  },
});

/** For what the console cannot work without, and what never changes: it is asked for until it comes. */
export const UNTIL_IT_COMES = {
  staleTime: Infinity,
  retry: (_: number, error: unknown): boolean => mayPass(error),
  retryDelay: 1000,
};

/** Null when nobody is logged in. */
export const loginQuery = queryOptions({
  queryKey: ['login'],
  queryFn: () =>
    get<Login>('/login').catch((error: unknown) => {
      if (isLoggedOut(error)) return null;
      throw error;
    }),
  ...UNTIL_IT_COMES,
});

export function setLogin(login: Login | null): void {
  queries.setQueryData(loginQuery.queryKey, login);
  if (!login) queries.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'login' });
}

export const checkLogin = (): void => void queries.refetchQueries(loginQuery, { cancelRefetch: false });
