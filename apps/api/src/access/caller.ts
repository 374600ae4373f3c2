import { isDeepStrictEqual } from 'node:util';
import { createParamDecorator } from '@nestjs/common';
import type { ApiKey, User } from '@tearbar/database';
import { limitsOf, NO_STORE_IN_REACH, type Reach } from '@tearbar/fleet';
import type { FastifyRequest } from 'fastify';
import type { Scope } from '../http/access-rule';
import { Problem } from '../http/problem';

declare module 'fastify' {
  interface FastifyRequest {
    caller?: Caller;
    /** Whom this request has given a session. */
    signedIn?: Caller;
  }
}

const MOST_LIMITS = 10;

/** The columns of a key or a user that say which stores it reaches. */
type Holder = Reach & { limits: unknown };

const allLimitsOf = (holder: Holder): Reach[] => {
  const { stores, tags } = holder;
  return [...(stores.length + tags.length > 0 ? [{ stores, tags }] : []), ...limitsOf(holder)];
};

/** The key that a request came with, or its user with their rights in the form of a key. */
export class Caller {
  /** It reaches the stores that are inside all of these. */
  readonly limits: Reach[];
  readonly dependsOnTags: boolean;
  /** The stores that it reaches, unless that is all. Where tags decide, they are read for each request. */
  stores: string[] | undefined;

  constructor(
    readonly key: ApiKey,
    readonly user?: User,
  ) {
    this.limits = allLimitsOf(key);
    this.dependsOnTags = this.limits.some(({ tags }) => tags.length > 0);
    this.stores = this.dependsOnTags ? [NO_STORE_IN_REACH] : this.limits[0]?.stores;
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
    if (!this.stores) return;
    const needed = this.user ? 'access to every store' : 'a key that is not bound to stores';
    throw new Problem(403, 'forbidden', `This needs ${needed}.`);
  }

  /** Users, keys and the audit log need this, beside the admin scope. */
  requireAdminRole(): void {
    // Release 0.1.0 promised those who gave out such a key that it could make no other.
    if (!this.user && this.key.tags.length === 0) this.requireAllStores();
    if (this.user && this.user.role !== 'admin')
      throw new Problem(403, 'forbidden', 'This needs the role admin.');
  }

  /** Whether it reaches whatever store may come to have this tag. */
  holdsTag(tag: string): boolean {
    return this.limits.every(({ tags }) => tags.includes(tag));
  }

  /** Whether one of these limits keeps a thing among the stores that it reaches. */
  coversAny(limits: Reach[]): boolean {
    return (
      !this.stores ||
      limits.some(
        ({ stores, tags }) =>
          tags.every((tag) => this.holdsTag(tag)) && stores.every((id) => this.sees(id)),
      )
    );
  }

  /** Whether a key or a user reaches nothing that it does not. */
  manages(holder: Holder): boolean {
    return this.coversAny(allLimitsOf(holder));
  }

  /** The limits of a thing that it makes or changes, so that the thing loses a store when it does. */
  withTagLimits(limits: Reach[]): Reach[] {
    const isNew = (own: Reach): boolean => !limits.some((each) => isDeepStrictEqual(each, own));
    const all = this.dependsOnTags ? [...limits, ...this.limits.filter(isNew)] : limits;
    if (all.length <= MOST_LIMITS) return all;
    const detail = `Access by tag can be passed on ${MOST_LIMITS} times. Ask an admin with more stores.`;
    throw new Problem(409, 'too-many-limits', detail);
  }
}

export const CurrentCaller = createParamDecorator(
  (_data, context) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);
