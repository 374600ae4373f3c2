import { excessOf } from '@tearbar/document/templates';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';

const MOST_TRIAL_STORES = 1000;

const anyObject = z.record(z.string(), z.unknown());

/** A template's document, or its data. */
export const boundedObject = anyObject.superRefine((value, context) => {
  const excess = excessOf(value);
  if (excess) context.addIssue({ code: 'custom', message: excess, continue: false });
});

export const templateVersion = z.int32().min(0);
const versionInQuery = z.coerce.number().pipe(templateVersion).optional();

export const templateChange = z.strictObject({
  description: singleLine(500).optional(),
  document: boundedObject.describe('A document with Liquid in its text, loops and conditions.'),
  sample: boundedObject.optional().describe('Data to preview it with.'),
  stores: z
    .array(idSchema)
    .min(1, 'Name a store, or leave this out for all stores.')
    .max(MOST_TRIAL_STORES)
    .nullish()
    .describe('Tries this version in these stores only.'),
});
export const templateSchema = z
  .object({
    id: idSchema,
    version: templateVersion.describe('0 is the shipped one. Stored ones count from 1.'),
    builtIn: z.boolean(),
    description: z.string().optional(),
    document: anyObject,
    sample: anyObject.optional(),
    stores: z.array(idSchema).nullable().describe('Where it is tried. Null if it is for all.'),
    createdAt: timestamp.nullable(),
  })
  .meta({ id: 'Template' });

const templateWarning = z.object({ code: z.string(), message: z.string(), pointer: z.string() });
export const savedTemplate = templateSchema
  .extend({ warnings: z.array(templateWarning).describe('What failed when it was tried.') })
  .meta({ id: 'SavedTemplate' });

export const saveQuery = z.strictObject({
  dryRun: z.enum(['true', 'false']).optional().describe('Only tries it, and stores nothing.'),
});
export const templateQuery = z.strictObject({ version: versionInQuery });
export const versionsQuery = pageQuery.extend({ cursor: versionInQuery });

export type TemplateChange = z.infer<typeof templateChange>;
export type TemplateWarning = z.infer<typeof templateWarning>;
export type SavedTemplate = z.infer<typeof savedTemplate>;
export type SaveQuery = z.infer<typeof saveQuery>;
export type TemplateView = z.infer<typeof templateSchema>;
export type TemplateQuery = z.infer<typeof templateQuery>;
export type VersionsQuery = z.infer<typeof versionsQuery>;
