import {
  type InfiniteData,
  MutationCache,
  QueryCache,
  QueryClient,
  type QueryFilters,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { TearbarError } from '@tearbar/client';
import { api } from './client';
import type { Page } from './types';

export const SESSION = '/v1/session';

/** Events bring most news. This catches the rest on a wall screen that nobody touches. */
const SLOWEST_PACE_MS = 120_000;
const QUICKEST_PACE_MS = 5000;
const QUICKEST_HIDDEN_PACE_MS = 20_000;
const PACE_MS_PER_ROW = 12;

/** How often to read what no event tells of: the more rows it costs the server, the less often. */
export function paceFor(rows = 0): number {
  const quickest = document.hidden ? QUICKEST_HIDDEN_PACE_MS : QUICKEST_PACE_MS;
  return Math.min(SLOWEST_PACE_MS, Math.max(quickest, rows * PACE_MS_PER_ROW));
}

const statusOf = (error: Error): number => (error instanceof TearbarError ? error.status : 0);
const isRefusal = (error: Error): boolean => statusOf(error) >= 400 && statusOf(error) < 500;

/** Forgets all that the last key could see, and so shows the sign-in. */
export function forgetSession(): void {
  cache.setQueryData([SESSION], null);
  cache.removeQueries({
    predicate: ({ queryKey: [path] }) => path !== SESSION && !String(path).startsWith('/auth/'),
  });
}

function noticeSignOut(error: Error): void {
  if (statusOf(error) === 401) forgetSession();
}

/** Each query's key starts with its path. */
export const cache: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeSignOut }),
  mutationCache: new MutationCache({ onError: noticeSignOut, onSuccess: () => refresh(/^\/v1/) }),
  defaultOptions: {
    queries: {
      staleTime: 5000,
      refetchInterval: SLOWEST_PACE_MS,
      networkMode: 'always',
      retry: (failures, error) => failures < 2 && !isRefusal(error),
    },
    mutations: { networkMode: 'always' },
  },
});

const from = (paths: RegExp): QueryFilters => ({
  predicate: ({ queryKey }) => paths.test(String(queryKey[0])),
});

/** Reads again whatever is on screen from these paths. */
export const refresh = (paths: RegExp): void => void cache.invalidateQueries(from(paths));

export const isReading = (paths: RegExp): boolean => cache.isFetching(from(paths)) > 0;

export type Query = Record<string, string | number | boolean | undefined>;

const withoutBlanks = (query: Query = {}): Query =>
  Object.fromEntries(Object.entries(query).filter(([, value]) => value !== ''));

const read = <T>(path: string, query: Query | undefined, signal: AbortSignal): Promise<T> =>
  api.request('GET', path, { query: withoutBlanks(query), signal }) as Promise<T>;

interface Options<T = unknown> {
  enabled?: boolean;
  refetchIntervalInBackground?: boolean;
  refetchInterval?: number | ((query: { state: { data?: T } }) => number);
}

/** Also read while the tab is hidden, since its title counts the problems. */
export const WATCHED = { refetchIntervalInBackground: true };

export function useOne<T>(path: string, query?: Query, options?: Options<T>): UseQueryResult<T> {
  return useQuery({
    queryKey: [path, 'one', query],
    queryFn: ({ signal }) => read<T>(path, query, signal),
    ...options,
  });
}

/** Every page of a list. */
export function useAll<T>(
  path: string,
  query?: Query,
  options?: Options<T[]>,
): UseQueryResult<T[]> {
  return useQuery({
    queryKey: [path, 'all', query],
    queryFn: async ({ signal }) => {
      const items: T[] = [];
      const input = { query: { ...withoutBlanks(query), limit: 1000 }, signal };
      // Every list is paged alike, so any list's route will do for the type.
      for await (const item of api.list(path as '/v1/stores', input)) items.push(item as T);
      return items;
    },
    ...options,
  });
}

export type Paged<T> = UseInfiniteQueryResult<T[]>;

/** A long list, a page at a time. */
export function usePaged<T>(path: string, query?: Query, options?: Options): Paged<T> {
  return useInfiniteQuery({
    queryKey: [path, 'paged', query],
    initialPageParam: undefined as string | undefined,
    queryFn: ({ pageParam: cursor, signal }) =>
      read<Page<T>>(path, { limit: 50, ...query, cursor }, signal),
    getNextPageParam: ({ next }) => next,
    select: ({ pages }: InfiniteData<Page<T>>) => pages.flatMap(({ data }) => data),
    ...options,
  });
}
