import { z } from 'zod';

export const alertTypes = [
  'paper-out',
  'paper-low',
  'cover-open',
  'printer-offline',
  'store-offline',
  'job-stuck',
] as const;
export type AlertType = (typeof alertTypes)[number];

/** A row of `alerts`. */
export interface AlertRecord {
  id: string;
  type: string;
  storeId: string;
  printerId: string | null;
  message: string;
  since: Date;
  firedAt: Date | null;
  clearedAt: Date | null;
  resolvedAt: Date | null;
}

export const alertSchema = z
  .object({
    id: z.uuid(),
    type: z.enum(alertTypes),
    state: z.enum(['firing', 'resolved']),
    store: z.string(),
    printer: z.string().nullable(),
    message: z.string(),
    since: z.iso.datetime().describe('When the trouble was first seen.'),
    firedAt: z.iso.datetime(),
    resolvedAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Alert' });
export type AlertView = z.infer<typeof alertSchema>;

export const alertView = (alert: AlertRecord): AlertView => ({
  id: alert.id,
  type: alert.type as AlertType,
  state: alert.resolvedAt ? 'resolved' : 'firing',
  store: alert.storeId,
  printer: alert.printerId,
  message: alert.message,
  since: alert.since.toISOString(),
  firedAt: (alert.firedAt ?? alert.since).toISOString(),
  resolvedAt: alert.resolvedAt?.toISOString() ?? null,
});
