import { useMemo } from 'react';
import type { Loadable } from '../ui/states';
import { withLiveStatus, useLiveStatuses } from './live';
import { paceFor, type Query, useAll } from './queries';
import type { Agent, Printer, Profile, Store } from './types';

/** No event tells that someone has added, changed or removed a store, an agent or a printer. */
function usePolled<T>(path: string, query?: Query): Loadable<T[]> {
  return useAll<T>(path, query, { refetchInterval: ({ state }) => paceFor(state.data?.length) });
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

/** Gives the name for an id, or the id while the names are loading. */
export function useNames(list: { data?: { id: string; name: string }[] }): (id: string) => string {
  return useMemo(() => {
    const names = new Map(list.data?.map(({ id, name }) => [id, name]));
    return (id) => names.get(id) ?? id;
  }, [list.data]);
}
