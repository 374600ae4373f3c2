import { documentSchema, lenient } from '@tearbar/document';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { jobContent, warningSchema } from '../jobs/job.schemas';
import { profileName } from '../profiles/profile.schemas';
import { stationName } from '../stations/station.schemas';
import { boundedObject, templateVersion } from '../templates/template.schemas';

const isOne = (...choices: unknown[]): boolean => choices.filter(Boolean).length === 1;

export const previewRequest = lenient(
  z
    .strictObject({
      printer: idSchema.optional(),
      profile: profileName.optional(),
      station: stationName.optional(),
      store: idSchema.optional().describe('Needed with `station`; with `profile`, for a template.'),
      document: documentSchema.optional(),
      raw: jobContent.shape.raw,
      template: z.union([idSchema, boundedObject]).optional().describe('An id, or one not saved.'),
      templateVersion: templateVersion.optional(),
      data: boundedObject.optional().describe("A stored template's sample by default."),
    })
    .refine(({ printer, profile, station }) => isOne(printer, profile, station), {
      message: 'A preview has exactly one of "printer", "profile" and "station".',
    })
    .refine(({ store, station }) => store || !station, { path: ['store'] })
    .refine(({ document, template, raw }) => isOne(document, template, raw), {
      message: 'A preview has exactly one of "document", "template" and "raw".',
    }),
);
export const previewSchema = z
  .object({
    text: z.string(),
    png: z.string().meta({ contentEncoding: 'base64' }),
    byteLength: z.int().describe('How many bytes go to the printer.'),
    warnings: z.array(warningSchema),
    problems: z
      .array(z.string())
      .optional()
      .describe('With `raw`: what the model would skip, cut off or misread.'),
  })
  .meta({ id: 'Preview' });
export type PreviewView = z.infer<typeof previewSchema>;
export type PreviewRequest = z.infer<typeof previewRequest>;
