import type { Delivery } from '@tearbar/database';
import { attemptSchema, type DeliveryResult, deliveryStates } from '@tearbar/webhooks';
import { z } from 'zod';
import { uuidPageQuery } from '../http/paging';
import { timestamp } from '../http/validation';

export const deliveriesQuery = uuidPageQuery.extend({ state: z.enum(deliveryStates).optional() });

/** What the deliveries of webhooks and of channels have in common. */
export const progressSchema = z.object({
  state: z.enum(deliveryStates),
  attempts: z.array(attemptSchema),
  nextAttemptAt: timestamp.nullable(),
  createdAt: timestamp,
});

export const replayRequest = z
  .strictObject({
    since: timestamp.optional(),
    all: z.boolean().optional().describe('Also those that were delivered.'),
  })
  .optional();
export const replaySchema = z.object({ replayed: z.int() });

export type DeliveriesQuery = z.infer<typeof deliveriesQuery>;
export type ReplayRequest = z.infer<typeof replayRequest>;
export type Replayed = z.infer<typeof replaySchema>;
type Progress = z.infer<typeof progressSchema>;

export const progressOf = (delivery: Delivery): Progress => ({
  state: delivery.state as Progress['state'],
  attempts: delivery.attempts as DeliveryResult[],
  nextAttemptAt: delivery.dueAt?.toISOString() ?? null,
  createdAt: delivery.createdAt.toISOString(),
});
