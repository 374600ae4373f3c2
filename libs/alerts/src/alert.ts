import type { Alert } from '@tearbar/database';
import { z } from 'zod';

export const alertTypes = [
  'paper-out',
  'paper-low',
  'cover-open',
  'printer-offline',
  'store-offline',
  'job-stuck',
  'ticket-lost',
  'printer-error',
  'template-fault',
  'orders-refused',
] as const;
export type AlertType = (typeof alertTypes)[number];

/** These tell of what has happened, so a person can end them. The rest last as long as their cause. */
export const dismissibleTypes: readonly string[] = [
  'ticket-lost',
  'template-fault',
  'orders-refused',
] satisfies AlertType[];

/** Stands for the store of refused requests that named none. Only keys for every store see it. */
export const NO_STORE = '';

const time = z.iso.datetime();

export const alertSchema = z
  .object({
    id: z.uuid(),
    type: z.enum(alertTypes),
    state: z.enum(['firing', 'resolved']),
    store: z.string().nullable().describe('Null only for refused requests that named no store.'),
    printer: z.string().nullable(),
    template: z.string().optional().describe('The template of a `template-fault`.'),
    key: z.string().optional().describe('The id of the key whose requests are refused.'),
    message: z.string(),
    count: z.int().optional().describe('How many tickets or requests it stands for.'),
    since: time.describe('When the trouble was first seen.'),
    firedAt: time,
    resolvedAt: time.nullable(),
    takenBy: z.string().nullable().describe('Who is seeing to it.'),
    takenAt: time.nullable(),
    snoozedBy: z.string().nullable(),
    snoozedUntil: time.nullable().describe('Channels hear nothing more of it until then.'),
    dismissedBy: z.string().nullable(),
  })
  .meta({ id: 'Alert' });
export type AlertView = z.infer<typeof alertSchema>;

export function alertView(alert: Alert): AlertView {
  const subject = alert.subject ?? undefined;
  return {
    id: alert.id,
    type: alert.type as AlertType,
    state: alert.resolvedAt ? 'resolved' : 'firing',
    store: alert.storeId === NO_STORE ? null : alert.storeId,
    printer: alert.printerId,
    ...(alert.type === 'template-fault' ? { template: subject } : { key: subject }),
    message: alert.message,
    count: alert.count ?? undefined,
    since: alert.since.toISOString(),
    firedAt: (alert.firedAt ?? alert.since).toISOString(),
    resolvedAt: alert.resolvedAt?.toISOString() ?? null,
    takenBy: alert.takenBy,
    takenAt: alert.takenAt?.toISOString() ?? null,
    snoozedBy: alert.snoozedBy,
    snoozedUntil: alert.snoozedUntil?.toISOString() ?? null,
    dismissedBy: alert.dismissedBy,
  };
}
