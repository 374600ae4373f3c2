import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { TearbarError } from '@tearbar/client';
import { api } from './client';
import { cache, forgetSession, SESSION } from './queries';
import type { Body, Scope, Session } from './types';

function enter(session: Session): void {
  forgetSession();
  cache.setQueryData([SESSION], session);
}

export async function signIn(body: Body<'/v1/session', 'post'>): Promise<void> {
  enter(await api.post(SESSION, { body }));
}

export async function acceptInvitation(body: {
  token: string;
  password: string;
  name?: string;
}): Promise<void> {
  enter((await api.request('POST', '/auth/accept', { body })) as Session);
}

export async function signOut(): Promise<void> {
  await api.delete(SESSION);
  forgetSession();
}

/** A link may end in `#key=…`, which no browser sends to a server. It is kept out of the history. */
function takeKeyFromLink(): string | null {
  const key = new URLSearchParams(location.hash.slice(1)).get('key');
  if (key) history.replaceState(null, '', location.pathname + location.search);
  return key;
}

async function readSession(): Promise<Session | null> {
  const key = takeKeyFromLink();
  try {
    return await (key ? api.post(SESSION, { body: { key } }) : api.get(SESSION));
  } catch (error) {
    if (error instanceof TearbarError && error.status === 401) return null;
    throw error;
  }
}

/** Null while nobody is signed in. */
export function useSession(): UseQueryResult<Session | null> {
  return useQuery({ queryKey: [SESSION], queryFn: readSession, staleTime: 60_000 });
}

/** `own` is the right to change what all stores share, which a key for some stores lacks. */
export type Rights = Record<Scope | 'own', boolean> & {
  /** Deals with the tickets of some stores, and sets nothing up. */
  manager: boolean;
  /** Manages users and keys, and reads the audit log. */
  people: boolean;
};

/** What to offer. The server decides what is allowed. */
export function useRights(): Rights {
  const { key, user, stores } = useSession().data ?? {};
  const scopes = key?.scopes ?? [];
  const admin = scopes.includes('admin');
  return {
    admin,
    own: admin && !stores,
    manager: user ? user.role === 'manager' : !admin && scopes.includes('print') && Boolean(stores),
    people: admin && (user ? user.role === 'admin' : !stores || Boolean(key?.tags?.length)),
    print: admin || scopes.includes('print'),
    read: admin || scopes.includes('read'),
  };
}
