import type { AuditEntry } from '@tearbar/database';
import { z } from 'zod';
import { uuidPageQuery } from '../http/paging';
import { timestamp } from '../http/validation';

export const auditQuery = uuidPageQuery.extend({
  key: z.uuid().optional().describe("A key's id."),
});
export const auditEntrySchema = z
  .object({
    id: z.uuid(),
    at: timestamp,
    key: z.object({ id: z.uuid(), name: z.string() }),
    address: z.string().describe('Of the client, or of a proxy in between.'),
    method: z.string(),
    path: z.string(),
    status: z.int(),
    subject: z.string().nullable().describe('The id in the answer.'),
    fields: z.array(z.string()).describe('The names in the body, without their values.'),
  })
  .meta({ id: 'AuditEntry' });

export type AuditQuery = z.infer<typeof auditQuery>;
export type AuditEntryView = z.infer<typeof auditEntrySchema>;

export function auditEntryView({ id, at, keyId, keyName, ...request }: AuditEntry): AuditEntryView {
  return { id, at: at.toISOString(), key: { id: keyId, name: keyName }, ...request };
}
