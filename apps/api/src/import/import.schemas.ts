import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { differenceSchema } from '../http/difference';
import { isEncoding } from './decoding';

export const importQuery = z.strictObject({
  dryRun: z.enum(['true', 'false']).optional().describe('Checks and reports, and changes nothing.'),
  encoding: z
    .string()
    .max(40)
    .refine(isEncoding, 'An encoding looks like windows-1251 or shift_jis.')
    .optional()
    .describe('Of a file that is neither UTF-8 nor UTF-16.'),
  sheet: z
    .string()
    .min(1)
    .max(100)
    .optional()
    .describe('Of a workbook in which several could be imported.'),
  fields: z
    .enum(['true', 'false'])
    .optional()
    .describe('Gives each changed field, before and after.'),
});

export const fileQuery = z.object({ format: z.enum(['csv', 'xlsx']).default('csv') });

const totals = z.object({ create: z.int(), update: z.int(), unchanged: z.int() });

export const reportSchema = z
  .object({
    dryRun: z.boolean(),
    sheet: z.string().optional().describe('The sheet of a workbook that was read.'),
    rows: z.int(),
    totals: z.object({ store: totals, agent: totals, printer: totals, station: totals }),
    changes: z.array(
      z.object({
        kind: z.enum(['store', 'agent', 'printer', 'station']),
        id: z.string().describe("A station's is STORE/NAME."),
        action: z.enum(['create', 'update']),
        row: z.int(),
        fields: z.array(differenceSchema).optional().describe('With `fields=true`.'),
      }),
    ),
    unchanged: z.int(),
    tokens: z
      .array(z.object({ agent: idSchema, store: idSchema, token: z.string() }))
      .describe("The new agents' tokens, shown this once."),
    pollUrls: z
      .array(z.object({ printer: idSchema, store: idSchema, pollUrl: z.string() }))
      .describe('What to type into the new printers that poll, shown this once.'),
    warnings: z.array(
      z.object({ row: z.int().optional(), column: z.string().optional(), message: z.string() }),
    ),
  })
  .meta({ id: 'ImportReport' });

export type ImportQuery = z.infer<typeof importQuery>;
export type FileQuery = z.infer<typeof fileQuery>;
export type FileFormat = FileQuery['format'];
export type ImportReport = z.infer<typeof reportSchema>;
