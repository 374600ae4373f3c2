import { Prisma, type Store } from '@tearbar/database';
import { defaultMarks } from '@tearbar/document';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';
import { categories, stationName } from '../stations/station.schemas';
import { contact, currency, hours, locale, marks, tags, timezone } from './store-fields';

export const newStore = z.strictObject({
  id: idSchema.optional(),
  name: singleLine(),
  timezone: timezone.optional(),
  locale: locale.optional(),
  currency: currency.optional(),
  tags: tags.optional(),
  defaultStation: stationName.nullable().optional().describe('For items that match no station.'),
  receiptOnlyCategories: categories.optional().describe('Items of these print at no station.'),
  contact: contact.nullable().optional(),
  hours: hours.nullable().optional(),
  marks: marks.partial().optional(),
});
export const storeChange = newStore.omit({ id: true }).partial();
export const storesQuery = pageQuery.extend({ tag: singleLine(64).optional() });
export const storeSchema = newStore
  .required()
  .extend({ marks, createdAt: timestamp })
  .meta({ id: 'Store' });

export type NewStore = z.infer<typeof newStore>;
export type StoreChange = z.infer<typeof storeChange>;
export type StoresQuery = z.infer<typeof storesQuery>;
export type StoreView = z.infer<typeof storeSchema>;

/** Prisma takes no bare null for a JSON column. */
export const jsonColumns = ({
  hours,
  contact,
}: StoreChange): Record<'hours' | 'contact', Prisma.StoreCreateInput['hours']> => ({
  hours: hours === null ? Prisma.DbNull : hours,
  contact: contact === null ? Prisma.DbNull : contact,
});

export function storeView({
  id,
  name,
  timezone,
  locale,
  currency,
  tags,
  defaultStation,
  receiptOnlyCategories,
  contact,
  hours,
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
    defaultStation,
    receiptOnlyCategories,
    contact: contact as StoreView['contact'],
    hours: hours as StoreView['hours'],
    marks: { ...defaultMarks(locale), ...(marks as object) },
    createdAt: createdAt.toISOString(),
  };
}
