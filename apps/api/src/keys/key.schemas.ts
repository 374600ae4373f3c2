import type { ApiKey } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { type Scope, scopes } from '../access/caller';
import { line, timestamp } from '../http/validation';

const fields = {
  name: line(),
  scopes: z.array(z.enum(scopes)).min(1).max(scopes.length),
  stores: z.array(idSchema).min(1).max(5000).describe('Without this, every store.'),
  ownJobsOnly: z.boolean().describe('It sees only the jobs and orders that it posted.'),
  allowRaw: z.boolean().describe('It may print raw bytes, if it may also open the drawer.'),
  allowDrawer: z.boolean().describe('It may open the cash drawer.'),
  rateLimit: z
    .int()
    .min(0)
    .max(1e9)
    .describe("Requests a minute; 0 for no limit. Without this, the server's default."),
  expiresAt: timestamp.describe('Without this, never.'),
};

/** Null takes a limit away. */
export const keyChange = z
  .strictObject({
    ...fields,
    stores: fields.stores.nullable(),
    rateLimit: fields.rateLimit.nullable(),
    expiresAt: fields.expiresAt
      .refine((at) => !/^0/.test(at), 'The year must be 1000 or later.')
      .nullable(),
  })
  .partial();
export const newKey = keyChange.extend({ name: fields.name, scopes: fields.scopes });

export const keySchema = z
  .object({ id: z.uuid(), ...fields, createdAt: timestamp })
  .partial({ stores: true, rateLimit: true, expiresAt: true })
  .meta({ id: 'Key' });
export const createdKey = keySchema.extend({ key: z.string().describe('Shown this once.') });
export type KeyView = z.infer<typeof keySchema>;

export const keyView = (key: ApiKey): KeyView => ({
  id: key.id,
  name: key.name,
  scopes: key.scopes as Scope[],
  stores: key.stores.length > 0 ? key.stores : undefined,
  ownJobsOnly: key.ownJobsOnly,
  allowRaw: key.allowRaw,
  allowDrawer: key.allowDrawer,
  rateLimit: key.first ? 0 : (key.rateLimit ?? undefined),
  expiresAt: key.expiresAt?.toISOString(),
  createdAt: key.createdAt.toISOString(),
});
