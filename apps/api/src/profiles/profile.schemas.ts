import { profileSchema } from '@tearbar/profiles';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine } from '../http/validation';

export const profileName = singleLine().describe(
  "A profile's id, or the model's name as it stands on the printer.",
);
export const profileQuery = pageQuery.extend({
  search: singleLine()
    .optional()
    .describe(
      'A maker, model or model number, in any spelling. The best matches come first, in one page.',
    ),
});
export const profileFile = z
  .looseObject({ id: idSchema, extends: idSchema.optional() })
  .describe(
    'A whole profile, or the fields in which it differs from the built-in one that it extends.',
  );
export const profileImport = z.strictObject({
  capabilities: z
    .looseObject({})
    .describe('The contents of an escpos-printer-db `capabilities.json`.'),
  model: singleLine(),
  id: idSchema.optional(),
});
export const importedProfile = z.object({
  profile: profileSchema,
  warnings: z.array(z.object({ message: z.string() })),
});

export type ProfileQuery = z.infer<typeof profileQuery>;
export type ProfileFile = z.infer<typeof profileFile>;
export type ProfileImport = z.infer<typeof profileImport>;
export type ImportedProfile = z.infer<typeof importedProfile>;
