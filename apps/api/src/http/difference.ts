import { z } from 'zod';

export const differenceSchema = z
  .object({
    field: z.string().describe("The name of its column in the import's file."),
    before: z.string().nullable().describe('As an export writes it. Null for none.'),
    after: z.string().nullable(),
  })
  .meta({ id: 'Difference' });
export type Difference = z.infer<typeof differenceSchema>;

type Fields = Partial<Record<string, string>>;

/** The fields whose text differs. One that is missing and one that is empty are the same. */
export const differencesOf = (before: Fields, after: Fields): Difference[] =>
  Object.keys({ ...after, ...before })
    .map((field) => ({ field, before: before[field] || null, after: after[field] || null }))
    .filter(({ before, after }) => before !== after);
