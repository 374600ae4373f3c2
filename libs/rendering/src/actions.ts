import { ditherSchema } from '@tearbar/document';
import { type PrinterAction, printerActionSchema } from '@tearbar/profiles';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';

export const storeLogosSchema = z
  .strictObject({
    type: z.literal('store-logos'),
    logos: z
      .array(
        z.strictObject({
          asset: idSchema,
          width: z.int().min(1).max(4096).optional(),
          dither: ditherSchema.optional(),
        }),
      )
      .min(1)
      .max(255),
  })
  .describe("Replaces the logos in the printer's flash. A matching image then costs four bytes.");

export const actionSchema = z.discriminatedUnion('type', [
  ...printerActionSchema.options,
  storeLogosSchema,
]);
export type Action = z.infer<typeof actionSchema>;

/** Whether the printer forgets this at every reset, so that every ticket has to repeat it. */
export const isLasting = (action: Action): action is PrinterAction =>
  ['heating', 'panel-lock', 'paper-sensors'].includes(action.type);
