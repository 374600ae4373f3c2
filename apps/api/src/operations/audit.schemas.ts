import type { AuditEntry } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { uuidPageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';

export const auditQuery = uuidPageQuery.extend({
  key: z.uuid().optional().describe("A key's id, or a user's."),
  store: idSchema.optional(),
  search: singleLine()
    .optional()
    .describe('Part of a name, an address, an action, a path or an id.'),
});
export const auditEntrySchema = z
  .object({
    id: z.uuid(),
    at: timestamp,
    key: z.object({ id: z.uuid(), name: z.string() }).describe('The key or the user who did it.'),
    email: z.string().nullable().describe("The user's. Null for a key."),
    address: z.string().describe('Of the client, or of a proxy in between.'),
    action: z.string().nullable().describe("The route's summary."),
    method: z.string(),
    path: z.string(),
    status: z.int(),
    store: z.string().nullable().describe('The store that it concerned, if that was just one.'),
    subject: z.string().nullable().describe('The id in the answer.'),
    subjectEmail: z.string().nullable().describe('Of the user that it concerned.'),
    fields: z.array(z.string()).describe('The names in the body, without their values.'),
  })
  .meta({ id: 'AuditEntry' });

export type AuditQuery = z.infer<typeof auditQuery>;
export type AuditEntryView = z.infer<typeof auditEntrySchema>;

export function auditEntryView(entry: Omit<AuditEntry, 'reach'>): AuditEntryView {
  const { id, at, keyId, keyName, storeId, ...request } = entry;
  return {
    id,
    at: at.toISOString(),
    key: { id: keyId, name: keyName },
    store: storeId,
    ...request,
  };
}
