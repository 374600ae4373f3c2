import type { ApiKey } from '@tearbar/database';
import { z } from 'zod';
import { type Scope, scopes } from '../http/access-rule';
import { singleLine, timestamp } from '../http/validation';
import { reachFields, reachView, reachViewFields } from './reach.schemas';

const MOST_ORIGINS = 100;

/** Kept as browsers send it. Apps in a web view have schemes of their own: `capacitor://localhost`. */
const origin = z
  .string()
  .trim()
  .max(300)
  .refine((text) => /^[a-z][a-z\d+.-]*:\/\/[^\s/\\?#@*]+\/?$/i.test(text) && URL.canParse(text), {
    message: 'An origin looks like https://pos.example.com, with no path and no *.',
    abort: true,
  })
  .overwrite((text) => {
    const { protocol, host } = new URL(text);
    return `${protocol}//${host.toLowerCase()}`;
  });

const fields = {
  name: singleLine(),
  scopes: z.array(z.enum(scopes)).min(1).max(scopes.length),
  ...reachFields,
  origins: z
    .array(origin)
    .max(MOST_ORIGINS)
    .describe('Pages of these origins may use it in a browser.'),
  ownJobsOnly: z.boolean().describe('It sees only the jobs and orders that it posted.'),
  allowRaw: z.boolean().describe('It may print raw bytes, if it may also open the drawer.'),
  allowDrawer: z.boolean().describe('It may open the cash drawer.'),
  rateLimit: z
    .int()
    .min(0)
    .max(1e9)
    .nullable()
    .describe("Requests a minute; 0 for no limit. Null for the server's default."),
  expiresAt: timestamp
    .refine((at) => !/^0/.test(at), 'The year must be 1000 or later.')
    .nullable()
    .describe('Null for never.'),
};

export const keyChange = z.strictObject(fields).partial();
export const newKey = keyChange.extend({ name: fields.name, scopes: fields.scopes });

export const keySchema = z
  .object({ id: z.uuid(), ...fields, ...reachViewFields, createdAt: timestamp })
  .meta({ id: 'Key' });
export const createdKey = keySchema.extend({ key: z.string().describe('Shown this once.') });
export type NewKey = z.infer<typeof newKey>;
export type KeyChange = z.infer<typeof keyChange>;
export type CreatedKey = z.infer<typeof createdKey>;
export type KeyView = z.infer<typeof keySchema>;

export const keyView = (key: ApiKey): KeyView => ({
  id: key.id,
  name: key.name,
  scopes: key.scopes as Scope[],
  ...reachView(key),
  origins: key.origins,
  ownJobsOnly: key.ownJobsOnly,
  allowRaw: key.allowRaw,
  allowDrawer: key.allowDrawer,
  rateLimit: key.first ? 0 : key.rateLimit,
  expiresAt: key.expiresAt?.toISOString() ?? null,
  createdAt: key.createdAt.toISOString(),
});
