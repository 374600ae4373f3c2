import { factsSchema, idSchema, updateModes } from '@tearbar/protocol';
import { z } from 'zod';
import { timestamp } from '../http/validation';

export const boxSchema = z
  .object({
    id: idSchema.describe("Its agent's."),
    store: idSchema,
    name: z.string(),
    online: z.boolean(),
    version: z.string().nullable(),
    build: z.string().nullable().describe('The SHA-256 of the package that it runs, if it knows.'),
    upToDate: z
      .boolean()
      .nullable()
      .describe("Whether that is the server's. Null if that cannot be told."),
    updates: z
      .enum([...updateModes, 'too-old'])
      .nullable()
      .describe('Whether it takes updates. A box that is `too-old` takes no command at all.'),
    advice: z.string().nullable().describe('Why it takes no updates, and what to do.'),
    installCommand: z
      .string()
      .describe('Brings a Linux box up to date, and keeps its data folder.'),
    facts: factsSchema.extend({ at: timestamp }).nullable().describe('As it last gave them.'),
  })
  .meta({ id: 'Box' });
export type BoxView = z.infer<typeof boxSchema>;
