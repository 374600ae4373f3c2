import { createParamDecorator } from '@nestjs/common';
import type { ApiKey } from '@tearbar/database';
import type { FastifyRequest } from 'fastify';
import type { Scope } from '../http/access-rule';
import { Problem } from '../http/problem';

declare module 'fastify' {
  interface FastifyRequest {
    caller?: Caller;
  }
}

/** Whoever holds the key that a request came with. */
export class Caller {
  constructor(readonly key: ApiKey) {}

  /** The stores that it is bound to, if it is. */
  get stores(): string[] | undefined {
    return this.key.stores.length > 0 ? this.key.stores : undefined;
  }

  /** Its key's id, if it is limited to the jobs and orders that it posted itself. */
  get onlyJobsOf(): string | undefined {
    return this.key.ownJobsOnly ? this.key.id : undefined;
  }

  has(scope: Scope): boolean {
    return this.key.scopes.includes(scope) || this.key.scopes.includes('admin');
  }

  sees(store: string): boolean {
    return this.stores?.includes(store) ?? true;
  }

  /** The record, unless it belongs to a store, or to another key, that this caller does not see. */
  visible<T extends { storeId: string; keyId?: string | null }>(
    record: T | null | undefined,
  ): T | undefined {
    if (!record || !this.sees(record.storeId)) return undefined;
    const others =
      this.key.ownJobsOnly && record.keyId !== undefined && record.keyId !== this.key.id;
    return others ? undefined : record;
  }

  /** A Prisma condition on a store id: the stores that it sees, or only `wanted` among them. */
  storeFilter(wanted?: string): { in?: string[]; equals?: string } {
    return { in: this.stores, equals: wanted };
  }

  /** Refuses a key that is bound to some stores. What affects every store needs this. */
  requireAllStores(): void {
    if (this.stores)
      throw new Problem(403, 'forbidden', 'This needs a key that is not bound to stores.');
  }
}

export const CurrentCaller = createParamDecorator(
  (_data, context) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);
