import { alertSchema, alertTypes } from '@tearbar/alerts';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { uuidPageQuery } from '../http/paging';

const WEEK = 7 * 86_400;
export const DEFAULT_SNOOZE = 3600;

export const alertsQuery = uuidPageQuery.extend({
  state: alertSchema.shape.state.optional(),
  type: z.enum(alertTypes).optional(),
  store: idSchema.optional(),
  printer: idSchema.optional(),
});

export const snoozeRequest = z
  .strictObject({
    seconds: z
      .int()
      .min(0)
      .max(WEEK)
      .optional()
      .describe(`${DEFAULT_SNOOZE} by default. 0 ends a snooze.`),
  })
  .optional();

export type AlertsQuery = z.infer<typeof alertsQuery>;
export type SnoozeRequest = z.infer<typeof snoozeRequest>;
