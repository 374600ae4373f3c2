import { idSchema, printerStates } from '@tearbar/protocol';
import { storeLogosSchema } from '@tearbar/rendering';
import { z } from 'zod';
import { differenceSchema } from '../http/difference';
import { singleLine } from '../http/validation';
import { jobOptions, jobSchema, waitQuery } from '../jobs/job.schemas';
import { paperChange } from '../paper/paper.schemas';
import { newPrinter } from '../printers/printer.schemas';
import { stationName } from '../stations/station.schemas';
import { DAYS, hours, tags } from '../stores/store-fields';

export const MOST_SELECTED = 10_000;

/** An empty list would select nothing to one reader, and everything to another. */
const some = <T>(item: z.ZodType<T>, most = 100): z.ZodOptional<z.ZodArray<z.ZodType<T>>> =>
  z.array(item).min(1).max(most).optional();

const selection = z
  .strictObject({
    all: z.literal(true).optional().describe('Needed if there is no other condition.'),
    stores: some(idSchema, MOST_SELECTED),
    printers: some(idSchema, MOST_SELECTED),
    search: singleLine()
      .optional()
      .describe("Each word is in the store's id, name or tags, or in the printer's id or name."),
    tags: tags.min(1).optional(),
    match: z.enum(['all', 'any']).optional().describe('Of the tags, a store needs all by default.'),
    states: some(z.enum(printerStates)).describe('The printer is in one of these.'),
    reasons: some(idSchema).describe("The printer's status has one of these."),
    station: stationName.optional().describe('The printer serves this station.'),
  })
  .refine(({ match, ...conditions }) => Object.values(conditions).some(Boolean), {
    message: 'Give a condition, or "all": true for every store.',
  })
  .describe("Every condition must hold. A printer's holds for a store that has such a printer.");

const expiresIn = jobOptions.shape.expiresIn.describe(
  'Seconds that it waits for its printer: 3600 for a notice, and 300 for the others.',
);

const setHours = z.strictObject({
  type: z.literal('hours'),
  hours: z
    .union([hours, z.string().max(2000), z.null()], {
      error: 'Expected hours such as {"mon": ["11:00-22:00"]} or "Mon-Fri 11:00-22:00", or null.',
    })
    .describe('As a store has them, or as text: `Mon-Fri 11:00-22:00`. Null for always open.'),
  days: some(z.enum(DAYS), DAYS.length).describe('Sets only these, and leaves the other days.'),
});

const setTags = z
  .strictObject({
    type: z.literal('tags'),
    set: tags.optional().describe('In place of all that the store has.'),
    add: tags.optional(),
    remove: tags.optional(),
  })
  .refine(({ set, add, remove }) => set || add?.length || remove?.length, {
    message: 'Give tags to "add" or "remove", or to "set".',
  });

const setBackup = z.strictObject({
  type: z.literal('backup'),
  backup: singleLine()
    .nullable()
    .describe("The name of a printer, or else of a station, in each printer's own store."),
  failoverAfter: newPrinter.shape.failoverAfter,
});

const notice = z.strictObject({
  type: z.literal('notice'),
  title: singleLine(100).optional(),
  text: z.string().trim().min(1).max(4000),
  expiresIn,
});

const action = z.discriminatedUnion('type', [
  setHours,
  setTags,
  setBackup,
  paperChange.extend({ type: z.literal('roll-length') }),
  storeLogosSchema.extend({ expiresIn }),
  z.strictObject({ type: z.literal('test-page'), expiresIn }),
  notice,
]);

export const bulkRequest = z.strictObject({ select: selection, action });
export const bulkQuery = waitQuery.extend({
  dryRun: z.enum(['true', 'false']).optional().describe('Reports, and changes and prints nothing.'),
});

const outcomes = ['changed', 'queued', 'unchanged', 'refused'] as const;

const resultSchema = z.object({
  store: idSchema,
  printer: idSchema.optional().describe('Left out where the action is for stores.'),
  outcome: z.enum(outcomes).describe('In a dry run, what it would be.'),
  changes: z.array(differenceSchema),
  job: jobSchema.pick({ id: true, state: true, reasons: true }).optional(),
  code: z.string().optional().describe('Why it was refused, as in a problem.'),
  message: z.string().optional(),
});

export const bulkSchema = z
  .object({
    id: z.uuid().describe('`GET /v1/jobs?bulk=ID` lists its jobs.'),
    dryRun: z.boolean(),
    totals: z.object({ changed: z.int(), queued: z.int(), unchanged: z.int(), refused: z.int() }),
    results: z.array(resultSchema),
  })
  .meta({ id: 'Bulk' });

export type Selection = z.infer<typeof selection>;
export type BulkAction = z.infer<typeof action>;
export type ActionOf<Type extends BulkAction['type']> = Extract<BulkAction, { type: Type }>;
export type BulkRequest = z.infer<typeof bulkRequest>;
export type BulkQuery = z.infer<typeof bulkQuery>;
export type BulkResult = z.infer<typeof resultSchema>;
export type BulkView = z.infer<typeof bulkSchema>;
