import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Bus } from '@tearbar/bus';
import { storesWithin } from '@tearbar/fleet';
import { hashOf } from '@tearbar/runtime';
import { Caller } from './caller';
import { keyOfUser } from './roles';

/** A removed key is forgotten at once, or after this long by a process that missed the hint. */
export const CACHE_MS = 5000;

export type Credential = { key: string } | { session: string };

/** What a valid key or session stands for. */
export interface Authentication {
  caller: Caller;
  /** When the key expires, or the session if that is sooner. */
  expiresAt: Date | null;
}

export const hasExpired = ({ expiresAt }: Authentication): boolean =>
  expiresAt !== null && +expiresAt <= Date.now();

/** Looks up the caller behind a key or a session, and remembers it for a moment. */
@Injectable()
export class CredentialCache {
  private entries = new Map<string, { found: Authentication; until: number }>();

  constructor(
    private readonly database: Database,
    bus: Bus,
  ) {
    bus.on('key', () => (this.entries = new Map()));
  }

  /** What tags reach is never remembered, so a change of tags holds at once on every replica. */
  async lookUp(credential: Credential): Promise<Authentication | undefined> {
    const found = await this.remembered(credential);
    if (!found?.caller.dependsOnTags) return found;
    const caller = new Caller(found.caller.key, found.caller.user);
    caller.stores = await storesWithin(this.database.jobPool, caller.limits);
    return { ...found, caller };
  }

  /** Its caller reaches no store yet, if tags decide which. */
  async remembered(credential: Credential): Promise<Authentication | undefined> {
    // A hint that comes during the lookup leaves its result in a map that is no longer read.
    const { entries } = this;
    const isKey = 'key' in credential;
    const hash = hashOf(isKey ? credential.key : credential.session);
    const name = isKey ? hash : `session ${hash}`;
    const cached = entries.get(name);
    if (cached && cached.until > performance.now()) return cached.found;
    const found = await (isKey ? this.byKey(hash) : this.bySession(hash));
    if (found) entries.set(name, { found, until: performance.now() + CACHE_MS });
    else entries.delete(name);
    return found;
  }

  private async byKey(hash: string): Promise<Authentication | undefined> {
    const key = await this.database.prisma.apiKey.findUnique({ where: { hash } });
    return key ? { caller: new Caller(key), expiresAt: key.expiresAt } : undefined;
  }

  private async byUser(sessionEpoch: string): Promise<Authentication | undefined> {
    const user = await this.database.prisma.user.findUnique({ where: { sessionEpoch } });
    return user ? { caller: new Caller(keyOfUser(user), user), expiresAt: null } : undefined;
  }

  private async bySession(hash: string): Promise<Authentication | undefined> {
    const session = await this.database.prisma.session.findUnique({ where: { hash } });
    const found =
      session && ((await this.byUser(session.keyHash)) ?? (await this.byKey(session.keyHash)));
    if (!found) return undefined;
    return found.expiresAt && found.expiresAt < session.expiresAt
      ? found
      : { ...found, expiresAt: session.expiresAt };
  }
}
