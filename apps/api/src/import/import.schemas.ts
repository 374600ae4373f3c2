import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { isEncoding } from './decoding';

export const importQuery = z.strictObject({
  dryRun: z.enum(['true', 'false']).optional().describe('Checks and reports, and changes nothing.'),
  encoding: z
    .string()
    .max(40)
    .refine(isEncoding, 'An encoding looks like windows-1251 or shift_jis.')
    .optional()
    .describe('Of a file that is neither UTF-8 nor UTF-16.'),
});

export const reportSchema = z
  .object({
    dryRun: z.boolean(),
    rows: z.int(),
    changes: z.array(
      z.object({
        kind: z.enum(['store', 'agent', 'printer', 'station']),
        id: z.string().describe("A station's is STORE/NAME."),
        action: z.enum(['create', 'update']),
        row: z.int(),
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
export type ImportReport = z.infer<typeof reportSchema>;
