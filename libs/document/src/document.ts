import { z } from 'zod';
import { block } from './blocks';
import type { Fault } from './faults';
import { compiledOnce } from './lenient/normalizer';
import { parseLeniently } from './lenient/parse';
import { documentLimits } from './limits';

const { characterDots } = documentLimits;

const picture = z
  .array(
    z
      .string()
      .min(1)
      .max(characterDots)
      .regex(/^[#. ]*$/, { error: 'Expected "#" for a dot, and "." or a space for none.' }),
  )
  .min(1)
  .max(characterDots);

const characters = z
  .record(z.string(), picture)
  .superRefine((pictures, context) => {
    const names = Object.keys(pictures);
    if (names.length > documentLimits.characters) {
      context.addIssue(`A document may define ${documentLimits.characters} characters.`);
      return;
    }
    for (const name of names.filter((name) => !/^[\p{L}\p{N}\p{P}\p{S}\p{Co}]$/u.test(name))) {
      context.addIssue({
        code: 'custom',
        path: [name],
        message: 'Expected one visible character as the name.',
      });
    }
  })
  .describe('User-defined characters: each name is printed as its rows of "#" and ".".');

export const documentSchema = z
  .strictObject({
    $schema: z.string().max(2_000).optional().describe('For editors; ignored.'),
    lang: z
      .string()
      .max(35)
      .regex(/^[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*$/, {
        error: 'Expected a language tag such as "ja" or "zh-TW".',
      })
      .optional()
      .describe('Picks between the Chinese, Japanese and Korean forms of a character.'),
    characters: characters.optional(),
    blocks: z.array(block).min(1).max(documentLimits.blocks),
  })
  .describe('A ticket, the same for every printer.');

export type Document = z.infer<typeof documentSchema>;

/** Checks a value against the schema, and gives either the document or everything wrong with it. */
export function parseDocument(value: unknown): { document: Document } | { faults: Fault[] } {
  // The schema fills nothing in, so a document that fits it needs no copy.
  if (z.validate(compiledOnce(documentSchema), value)) return { document: value as Document };
  const result = parseLeniently(documentSchema, value);
  return 'faults' in result ? result : { document: result.data };
}
