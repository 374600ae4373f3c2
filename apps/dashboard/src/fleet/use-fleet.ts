import { useMemo } from 'react';
import { useAgents, usePrinters, useStores } from '../api/lists';
import { useAll, WATCHED } from '../api/queries';
import type { Alert, Queue } from '../api/types';
import type { Loadable } from '../ui/states';
import { useNow } from '../ui/time';
import { type Fleet, type Trouble, troublesOf } from './trouble';

export type TroubledFleet = Fleet & { troubles: Trouble[] };

/** All stores or one, with what is wrong there. */
export function useFleet(store?: string): Loadable<TroubledFleet> {
  const parts = [
    useStores(),
    useAgents(store),
    usePrinters(store),
    // Acknowledging a job makes no event.
    useAll<Queue>('/v1/stats/queues', { store }, { ...WATCHED, refetchInterval: 20_000 }),
    useAll<Alert>('/v1/alerts', { store, state: 'firing' }, WATCHED),
  ] as const;
  const [
    { data: stores },
    { data: agents },
    { data: printers },
    { data: queues },
    { data: alerts },
  ] = parts;
  const now = useNow(10_000);

  const data = useMemo(() => {
    if (!stores || !agents || !printers || !queues || !alerts) return undefined;
    const fleet = { stores, agents, printers, queues, alerts };
    return { ...fleet, troubles: troublesOf(fleet, now) };
  }, [stores, agents, printers, queues, alerts, now]);

  return {
    data,
    error: parts.find(({ error }) => error)?.error ?? null,
    refetch: () => parts.map((part) => part.refetch()),
  };
}
