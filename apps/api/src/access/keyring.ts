import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Bus } from '@tearbar/bus';
import { hashOf } from '@tearbar/runtime';
import { Caller } from './caller';

/** A removed key is forgotten at once, or after this long by a process that missed the hint. */
export const CACHE_MS = 5000;

export type Credential = { key: string } | { session: string };

export interface Holder {
  caller: Caller;
  /** When the key expires, or the session if that is sooner. */
  expiresAt: Date | null;
}

/** Finds who holds a key or a session, and remembers that for a moment. */
@Injectable()
export class Keyring {
  private known = new Map<string, { holder: Holder; until: number }>();

  constructor(
    private readonly database: Database,
    bus: Bus,
  ) {
    bus.on('key', () => (this.known = new Map()));
  }

  async holderOf(credential: Credential): Promise<Holder | undefined> {
    // A hint that comes during the lookup leaves its result in a map that is no longer read.
    const { known } = this;
    const isKey = 'key' in credential;
    const hash = hashOf(isKey ? credential.key : credential.session);
    const name = isKey ? hash : `session ${hash}`;
    const cached = known.get(name);
    if (cached && cached.until > performance.now()) return cached.holder;
    const holder = await (isKey ? this.byKey(hash) : this.bySession(hash));
    if (holder) known.set(name, { holder, until: performance.now() + CACHE_MS });
    else known.delete(name);
    return holder;
  }

  private async byKey(hash: string): Promise<Holder | undefined> {
    const key = await this.database.prisma.apiKey.findUnique({ where: { hash } });
    return key ? { caller: new Caller(key), expiresAt: key.expiresAt } : undefined;
  }

  private async bySession(hash: string): Promise<Holder | undefined> {
    const session = await this.database.prisma.session.findUnique({ where: { hash } });
    const holder = session && (await this.byKey(session.keyHash));
    if (!holder) return undefined;
    return holder.expiresAt && holder.expiresAt < session.expiresAt
      ? holder
      : { ...holder, expiresAt: session.expiresAt };
  }
}
