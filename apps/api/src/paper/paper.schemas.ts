import { forecastSchema } from '@tearbar/paper';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';

const length = z.int().min(1000, 'A length is in millimetres, and at least 1000.').max(1_000_000);

export const paperChange = z.strictObject({
  rollLength: length.nullable().describe('Millimetres on a full roll. Null to go by measurement.'),
});
export const newRoll = z
  .strictObject({ remaining: length.optional().describe('Millimetres, if it is not a full roll.') })
  .optional();
export const paperQuery = pageQuery.extend({
  cursor: z
    .string()
    .regex(/^\d{1,9}$/)
    .optional(),
  store: idSchema.optional(),
  within: z.coerce
    .number()
    .min(0)
    .optional()
    .describe('Only what runs out within so many seconds.'),
});
export const paperSchema = z
  .object({ printer: idSchema, store: idSchema, ...forecastSchema.shape })
  .meta({ id: 'Paper' });

export type PaperChange = z.infer<typeof paperChange>;
export type NewRoll = z.infer<typeof newRoll>;
export type PaperQuery = z.infer<typeof paperQuery>;
export type PaperView = z.infer<typeof paperSchema>;
