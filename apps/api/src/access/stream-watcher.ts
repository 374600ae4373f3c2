import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database } from '@tearbar/database';
import { storesWithin } from '@tearbar/fleet';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Caller } from './caller';
import { CACHE_MS, type Credential, CredentialCache, hasExpired } from './credential-cache';

/** Holds an open event stream to what its caller may see now. */
@Injectable()
export class StreamWatcher {
  /** The callers of open streams whose stores depend on tags. */
  private readonly byTag = new Set<Caller>();
  private refreshed = Promise.resolve();
  private isRefreshQueued = false;

  constructor(
    private readonly credentials: CredentialCache,
    private readonly database: Database,
    private readonly bus: Bus,
  ) {
    bus.on('tags', () => this.queueRefresh());
  }

  /** Any administrative write may have changed tags. This process's streams follow before it is answered. */
  listenTo(fastify: FastifyInstance): void {
    fastify.addHook('onSend', ({ method, access }, { statusCode }, _payload, done) => {
      if (method === 'GET' || statusCode >= 300 || !access?.includes('admin')) return done();
      this.bus.publish('tags');
      void this.refreshed.then(() => done());
    });
  }

  /** Cuts the stream off once its key or user has ended or changed. Its client then asks afresh. */
  watch({ raw }: FastifyReply, credential: Credential, caller: Caller): void {
    if (raw.closed) return;
    const check = (): void =>
      void this.credentials.remembered(credential).then(
        (found) => {
          if (!found || hasExpired(found) || !isDeepStrictEqual(found.caller.key, caller.key))
            raw.destroy();
        },
        // Without the database there are no events to withhold.
        () => undefined,
      );
    const timer = setInterval(() => {
      check();
      // In case a hint was lost. The oldest stream's timer serves them all.
      if (caller === this.byTag.values().next().value) this.queueRefresh();
    }, CACHE_MS);
    const stopListening = this.bus.on('key', check);
    if (caller.dependsOnTags) this.byTag.add(caller);
    raw.once('close', () => {
      clearInterval(timer);
      stopListening();
      this.byTag.delete(caller);
    });
  }

  /** One at a time, so that an older answer never replaces a newer one. */
  private queueRefresh(): void {
    if (this.isRefreshQueued || this.byTag.size === 0) return;
    this.isRefreshQueued = true;
    this.refreshed = this.refreshed.then(() => {
      this.isRefreshQueued = false;
      return this.refresh().catch(() => undefined);
    });
  }

  private async refresh(): Promise<void> {
    const read = new Map<string, string[]>();
    for (const caller of this.byTag) {
      const name = JSON.stringify(caller.limits);
      caller.stores = read.get(name) ?? (await storesWithin(this.database, caller.limits));
      read.set(name, caller.stores);
    }
  }
}
