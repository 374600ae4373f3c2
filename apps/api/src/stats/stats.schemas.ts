import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { timestamp } from '../http/validation';

const place = { store: idSchema.optional(), printer: idSchema.optional() };
const ids = z
  .string()
  .regex(/^[\w.-]{1,64}(,[\w.-]{1,64}){0,999}$/, 'This takes up to 1,000 ids, with commas between.')
  .optional();
export const queuesQuery = pageQuery.extend(place);
export const hourlyQuery = z.strictObject({
  ...place,
  lastHours: z.coerce
    .number()
    .int()
    .min(1)
    .max(31 * 24)
    .default(24),
  step: z.coerce.number().int().min(1).max(24).default(1).describe('The hours in each row.'),
  stores: ids.describe('Ids with commas between. Only these and `printers` are counted.'),
  printers: ids.describe('Ids with commas between. Only these and `stores` are counted.'),
});

export const queueSchema = z
  .object({
    printer: idSchema,
    store: idSchema,
    waiting: z.int().describe('Jobs that are due and not final.'),
    scheduled: z.int().describe('Jobs held for later.'),
    unconfirmed: z.int().describe('Unconfirmed jobs that nobody has reprinted or acknowledged.'),
    lost: z
      .int()
      .describe('Tickets that expired, failed or are unconfirmed, and that nobody has dealt with.'),
    oldestLostAt: timestamp.nullable(),
    oldestWaitingAt: timestamp.nullable().describe('When it became due.'),
    oldestUnconfirmedAt: timestamp.nullable(),
  })
  .meta({ id: 'Queue' });
export const hourSchema = z
  .object({
    hour: timestamp,
    printed: z.int(),
    sent: z.int(),
    unconfirmed: z.int(),
    failed: z.int(),
    expired: z.int(),
    canceled: z.int(),
    paperUsed: z.int().describe('Millimetres.'),
    timeToPrint: z
      .object({ median: z.number(), p95: z.number() })
      .nullable()
      .describe('Seconds from due to printed.'),
  })
  .meta({ id: 'HourlyStats' });

export type QueuesQuery = z.infer<typeof queuesQuery>;
export type HourlyQuery = z.infer<typeof hourlyQuery>;
export type QueueView = z.infer<typeof queueSchema>;
export type HourView = z.infer<typeof hourSchema>;
