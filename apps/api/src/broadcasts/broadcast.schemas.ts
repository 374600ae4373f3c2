import { exact, lenient } from '@tearbar/document';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { timestamp } from '../http/validation';
import { checkContent, jobContent, jobSchema } from '../jobs/job.schemas';
import { label, stationName } from '../stations/station.schemas';

export const newBroadcast = lenient(
  jobContent
    .extend({
      // Without its blank entries, [""] would choose every store.
      tags: exact(z.array(label).max(100)).describe('Chooses the stores. Empty for every store.'),
      match: z
        .enum(['all', 'any'])
        .optional()
        .describe('Of the tags, a store needs all by default.'),
      station: stationName,
    })
    .superRefine(checkContent),
);

export const broadcastsQuery = pageQuery.extend({ cursor: z.uuid().optional() });

export const broadcastSummary = z
  .object({
    id: z.uuid(),
    tags: z.array(z.string()),
    station: z.string(),
    stores: z.array(idSchema).describe('The stores that got a job.'),
    skipped: z
      .array(idSchema)
      .describe('Chosen stores that lack the station, or whose backlog is full.'),
    createdAt: timestamp,
  })
  .meta({ id: 'BroadcastSummary' });
export const broadcastSchema = broadcastSummary
  .extend({ jobs: z.array(jobSchema) })
  .meta({ id: 'Broadcast' });

export type NewBroadcast = z.infer<typeof newBroadcast>;
export type BroadcastSummary = z.infer<typeof broadcastSummary>;
export type BroadcastView = z.infer<typeof broadcastSchema>;
