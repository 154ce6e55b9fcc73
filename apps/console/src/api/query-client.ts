import type { Login } from '@gwanje/contract';
import {
  QueryCache,
  QueryClient,
  queryOptions,
  useQuery,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { api, ApiError } from './client';
import type { ApiPath, ApiRequest, ApiResponse } from './routes';

const isLoggedOut = (error: unknown): boolean => error instanceof ApiError && error.status === 401;
const isTransient = (error: unknown): boolean =>
  error instanceof ApiError && (error.status === 0 || error.status >= 500);

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: (error) => isLoggedOut(error) && setLogin(null) }),
  defaultOptions: {
    queries: {
      networkMode: 'always',
      gcTime: 60_000,
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < 2 && isTransient(error),
    },
    // By default React Query holds a mutation made offline and sends it later. An action must never be sent late.
    mutations: { networkMode: 'always', retry: false },
  },
});

/** Query options for data that never changes and that the console cannot work without. */
export const RETRY_FOREVER = {
  staleTime: Infinity,
  retry: (_: number, error: unknown): boolean => isTransient(error),
  retryDelay: 1000,
};

/** The data is null when nobody is logged in. */
export const loginQuery = queryOptions({
  queryKey: ['login'],
  queryFn: () =>
    api.get('/login').catch((error: unknown) => {
      if (isLoggedOut(error)) return null;
      throw error;
    }),
  ...RETRY_FOREVER,
});

type QueryOptions<Path> = Omit<UseQueryOptions<ApiResponse<'get', Path>>, 'queryKey' | 'queryFn'>;

/** Fetches a path, cached under the path and its parameters. The other options are React Query's. */
export function useApiQuery<Path extends ApiPath<'get'>>(
  route: Path,
  request: ApiRequest<'get', Path> & QueryOptions<Path>,
): UseQueryResult<ApiResponse<'get', Path>> {
  const { path, query, ...options } = request as QueryOptions<Path> & { path?: object; query?: object };
  return useQuery({
    queryKey: [route, { path, query }],
    queryFn: () => api.get(route, ...([{ path, query }] as never)),
    ...options,
  });
}

/** Replaces the cached answer of a path without parameters, with one that an action returned. */
export const setApiQueryData = <Path extends ApiPath<'get'>>(
  path: Path,
  data: ApiResponse<'get', Path>,
): void => void queryClient.setQueryData<unknown>([path, {}], data);

export function setLogin(login: Login | null): void {
  queryClient.setQueryData(loginQuery.queryKey, login);
  if (!login) queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'login' });
}

export const checkLogin = (): void => void queryClient.refetchQueries(loginQuery, { cancelRefetch: false });
