import { limitsOf, type Reach } from '@tearbar/fleet';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { tags } from '../stores/store-fields';

/** An empty list is refused, since a program that sends one does not mean every store. */
export const reachFields = {
  stores: z
    .array(idSchema)
    .min(1)
    .max(5000)
    .nullable()
    .describe('With `tags` null as well, null stands for every store.'),
  tags: tags.min(1).nullable().describe('Also every store that has one of these, while it has it.'),
};

export const whileTagged = z
  .array(z.string())
  .describe('The tags of the franchisee who made it. It loses any store that they lose.');

export const whileTaggedOf = (holder: { limits: unknown }): string[] => [
  ...new Set(limitsOf(holder).flatMap((limit) => limit.tags)),
];

export const reachViewFields = { ...reachFields, whileTagged };

export const reachView = (
  holder: Reach & { limits: unknown },
): z.infer<z.ZodObject<typeof reachViewFields>> => ({
  stores: holder.stores.length > 0 ? holder.stores : null,
  tags: holder.tags.length > 0 ? holder.tags : null,
  whileTagged: whileTaggedOf(holder),
});
