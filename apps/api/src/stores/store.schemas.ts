import type { Store } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { DEFAULT_MARKS } from '@tearbar/rendering';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { line, timestamp } from '../http/validation';

function isAccepted(attempt: () => unknown): boolean {
  try {
    return Boolean(attempt());
  } catch {
    return false;
  }
}

const marks = z
  .strictObject({ reprint: line(60), possibleDuplicate: line(60), reroutedFrom: line(60) })
  .describe("The words on marked tickets, in the staff's language.");

export const newStore = z.strictObject({
  id: idSchema.optional(),
  name: line(),
  timezone: line(64)
    .refine(
      (timeZone) => isAccepted(() => Intl.DateTimeFormat('en', { timeZone })),
      'A time zone looks like Europe/Paris.',
    )
    .optional(),
  locale: line(64)
    .refine((locale) => isAccepted(() => new Intl.Locale(locale)), 'A locale looks like fr-FR.')
    .optional(),
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, 'A currency looks like EUR.')
    .optional(),
  tags: z.array(line(64)).max(100).optional(),
  marks: marks.partial().optional(),
});
export const storeChange = newStore.omit({ id: true }).partial();
export const storesQuery = pageQuery.extend({ tag: line(64).optional() });
export const storeSchema = newStore
  .required()
  .extend({ marks, createdAt: timestamp })
  .meta({ id: 'Store' });

export type NewStore = z.infer<typeof newStore>;
export type StoreChange = z.infer<typeof storeChange>;
export type StoresQuery = z.infer<typeof storesQuery>;
export type StoreView = z.infer<typeof storeSchema>;

export function storeView({
  id,
  name,
  timezone,
  locale,
  currency,
  tags,
  marks,
  createdAt,
}: Store): StoreView {
  return {
    id,
    name,
    timezone,
    locale,
    currency,
    tags,
    marks: { ...DEFAULT_MARKS, ...(marks as object) },
    createdAt: createdAt.toISOString(),
  };
}
