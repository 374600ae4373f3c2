import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { TearbarError, type TearbarEvent } from '@tearbar/client';
import { api } from './client';
import { cache, forgetSession, isReading, paceFor, refresh } from './queries';
import type { Agent, Status } from './types';

const RETRY_MS = 2000;
/** However fast events come, the page is redrawn no more often than this. */
const REDRAW_MS = 250;
/** And the server is asked no more often than this. */
const REREAD_MS = 1000;

/** What an event makes out of date, by the first word of its type. */
const OUTDATES: Record<string, RegExp> = {
  job: /^\/v1\/(jobs|orders|stats\/queues|demo)/,
  order: /^\/v1\/orders/,
  printer: /^\/v1\/(printers\/|jobs|orders|demo)/,
  agent: /^\/v1\/agents\//,
  alert: /^\/v1\/(alerts|jobs|orders|stats\/queues)/,
  stream: /^\/v1/,
};

/**
 * The newest statuses that events have told of. They are laid over the lists of printers and
 * agents, which are too long to read again for each.
 */
export interface LiveStatuses {
  printers: Map<string, Status>;
  agents: Map<string, Agent['status']>;
}

const LIVE_STATUSES = ['live'];
const noStatuses = (): LiveStatuses => ({ printers: new Map(), agents: new Map() });

export function useLiveStatuses(): LiveStatuses {
  return useQuery({
    queryKey: LIVE_STATUSES,
    queryFn: noStatuses,
    initialData: noStatuses,
    enabled: false,
  }).data;
}

/** `thing`, with the status from an event if that is the newer. */
export function withLiveStatus<T extends { id: string; status: { at: string } }>(
  thing: T,
  live: Map<string, T['status']>,
): T {
  const status = live.get(thing.id);
  return status && status.at > thing.status.at ? { ...thing, status } : thing;
}

/** Runs `work` soon after the first call, and then at most once in `ms`. */
function throttled(ms: number, work: () => void): () => void {
  let [due, last] = [false, -Infinity];
  return () => {
    if (due) return;
    due = true;
    setTimeout(
      () => {
        [due, last] = [false, performance.now()];
        work();
      },
      Math.max(50, last + ms - performance.now()),
    );
  };
}

type Change = Pick<TearbarEvent, 'type' | 'at' | 'subject' | 'data'>;

function eventHandler(): (event: Change) => void {
  const live = noStatuses();
  const redraw = throttled(REDRAW_MS, () =>
    cache.setQueryData(LIVE_STATUSES, { ...live, at: performance.now() }),
  );
  const rereads = new Map(Object.entries(OUTDATES).map(([kind, paths]) => [kind, rereader(paths)]));
  return ({ type, at, subject, data }) => {
    const [kind = '', what] = type.split('.');
    if (subject && type === 'printer.status')
      live.printers.set(subject, { ...(data as Status), at });
    if (subject && kind === 'agent')
      live.agents.set(subject, { state: what as 'online' | 'offline', at });
    if (kind === 'printer' || kind === 'agent') redraw();
    rereads.get(kind)?.();
  };
}

/** Lets a reading that is under way finish first: it may miss the event, but a slow one must not starve. */
function rereader(paths: RegExp): () => void {
  const reread = throttled(REREAD_MS, () => (isReading(paths) ? reread() : refresh(paths)));
  return reread;
}

export type Connection = { state: 'connecting' | 'live' } | { state: 'lost'; since: string };

async function stayConnected(
  report: (connection: Connection) => void,
  signal: AbortSignal,
): Promise<void> {
  const handle = eventHandler();
  let lostSince: string | undefined;
  const onOpen = (): void => {
    lostSince = undefined;
    report({ state: 'live' });
    handle({ type: 'stream.reset', at: '', subject: null, data: {} });
  };
  const onError = (): void =>
    report({ state: 'lost', since: (lostSince ??= new Date().toISOString()) });
  while (!signal.aborted) {
    try {
      for await (const event of api.events({ signal, onOpen, onError })) handle(event);
    } catch (error) {
      // The client gives up at a refusal. A wall screen must not, since a proxy may have sent it.
      if (error instanceof TearbarError && error.status === 401) forgetSession();
      onError();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS * (0.5 + Math.random())));
    }
  }
}

const VERSIONS = '/v1/fleet/versions';
const LISTS = (['stores', 'agents', 'printers'] as const).map(
  (list) => [list, rereader(new RegExp(`^/v1/${list}`))] as const,
);

/** No event tells that someone has added, changed or removed a store, an agent or a printer. */
function useListVersions(): void {
  useQuery({
    queryKey: [VERSIONS],
    refetchInterval: () => paceFor(1),
    queryFn: async ({ signal }) => {
      const now = await api.get(VERSIONS, { signal });
      const before = cache.getQueryData<typeof now>([VERSIONS]) ?? now;
      for (const [list, reread] of LISTS) if (before[list] !== now[list]) reread();
      return now;
    },
    notifyOnChangeProps: [],
  });
}

/** Keeps the page current. A hidden tab lets go, since a browser opens only six connections to a host. */
export function useLiveConnection(): Connection {
  const [connection, setConnection] = useState<Connection>({ state: 'connecting' });
  useListVersions();
  useEffect(() => {
    let current = new AbortController();
    const follow = (): void => {
      current.abort();
      current = new AbortController();
      setConnection({ state: 'connecting' });
      if (!document.hidden) void stayConnected(setConnection, current.signal);
    };
    follow();
    document.addEventListener('visibilitychange', follow);
    return () => {
      document.removeEventListener('visibilitychange', follow);
      current.abort();
    };
  }, []);
  return connection;
}
