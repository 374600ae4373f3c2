import type { ApiKey, User } from '@tearbar/database';
import type { Scope } from '../http/access-rule';

export const roles = ['admin', 'operator', 'manager', 'viewer'] as const;
export type Role = (typeof roles)[number];

/** An operator has an admin's scope, and is refused by `Caller.requireAdminRole`. */
const SCOPES: Record<Role, Scope[]> = {
  admin: ['admin'],
  operator: ['admin'],
  manager: ['read', 'print'],
  viewer: ['read'],
};

/** A user's rights in the form of a key's, so that no route has to tell the two apart. */
export const keyOfUser = (user: User): ApiKey => ({
  id: user.id,
  name: user.name ?? user.email,
  hash: user.sessionEpoch,
  scopes: SCOPES[user.role as Role],
  stores: user.stores,
  tags: user.tags,
  limits: user.limits,
  origins: [],
  ownJobsOnly: false,
  allowRaw: true,
  allowDrawer: true,
  rateLimit: null,
  expiresAt: null,
  first: false,
  createdAt: user.createdAt,
});
