import { useMemo } from 'react';
import { isolated } from '../ui/format';
import type { Loadable } from '../ui/states';
import { withLiveStatus, useLiveStatuses } from './live';
import { paceFor, type Query, useAll, WATCHED } from './queries';
import type { Agent, Printer, Profile, Store } from './types';

/** No event tells of an agent that has fallen silent, and a hidden tab hears none at all. */
function usePolled<T>(path: string, query?: Query): Loadable<T[]> {
  return useAll<T>(path, query, {
    ...WATCHED,
    refetchInterval: ({ state }) => paceFor(state.data?.length),
  });
}

/** The printers of a store, or all, each with its newest status. */
export function usePrinters(store?: string): Loadable<Printer[]> {
  const { data, error, refetch } = usePolled<Printer>('/v1/printers', { store });
  const live = useLiveStatuses();
  const current = useMemo(
    () => data?.map((each) => withLiveStatus(each, live.printers)),
    [data, live],
  );
  return { data: current, error, refetch };
}

export function useAgents(store?: string): Loadable<Agent[]> {
  const { data, error, refetch } = usePolled<Agent>('/v1/agents', { store });
  const live = useLiveStatuses();
  const current = useMemo(
    () => data?.map((each) => withLiveStatus(each, live.agents)),
    [data, live],
  );
  return { data: current, error, refetch };
}

export const useStores = (): Loadable<Store[]> => usePolled<Store>('/v1/stores');
export const useProfiles = (): Loadable<Profile[]> => useAll<Profile>('/v1/profiles');

/** Gives the name for an id, fit to stand among other words, or the id while the names are loading. */
export function useNames(list: { data?: { id: string; name: string }[] }): (id: string) => string {
  return useMemo(() => {
    const names = new Map(list.data?.map(({ id, name }) => [id, isolated(name)]));
    return (id) => names.get(id) ?? id;
  }, [list.data]);
}
