import { excessOf } from '@tearbar/document/templates';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';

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
});
export const templateSchema = z
  .object({
    id: idSchema,
    version: templateVersion.describe('0 is the shipped one. Stored ones count from 1.'),
    builtIn: z.boolean(),
    description: z.string().optional(),
    document: anyObject,
    sample: anyObject.optional(),
    createdAt: timestamp.nullable(),
  })
  .meta({ id: 'Template' });
export const templateQuery = z.strictObject({ version: versionInQuery });
export const versionsQuery = pageQuery.extend({ cursor: versionInQuery });

export type TemplateView = z.infer<typeof templateSchema>;
export type TemplateQuery = z.infer<typeof templateQuery>;
export type VersionsQuery = z.infer<typeof versionsQuery>;
