import type { Station } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine } from '../http/validation';

/** A tag or a category. The import's file parts them with these two signs. */
export const label = singleLine(64).regex(/^[^;|]*$/, 'It cannot hold ";" or "|".');

export const stationName = singleLine(64)
  .normalize()
  .toLowerCase()
  .regex(/^(?!\.+$)[^,;|/]*$/, 'A station\'s name cannot hold ",", ";", "|" or "/".')
  .meta({ examples: ['grill'] });

/** The form in which categories and other labels are compared. */
export const caseless = (text: string): string => text.trim().normalize().toLowerCase();

export const MOST_CATEGORIES = 500;
export const categories = z.array(label).max(MOST_CATEGORIES);

export const stationChange = z.strictObject({
  printer: idSchema.describe('A printer of the same store.'),
  categories: categories.optional().describe('Items of these print here.'),
  alsoCategories: categories
    .optional()
    .describe('It gets a copy of the items of these, which other stations make.'),
});
export const stationSchema = stationChange
  .required()
  .extend({ store: idSchema, name: z.string() })
  .meta({ id: 'Station' });
export const stationsQuery = pageQuery.extend({ cursor: stationName.optional() });

export type StationChange = z.infer<typeof stationChange>;
export type StationView = z.infer<typeof stationSchema>;

export const MOST_STATIONS = 200;

/** A category of `station` that one of the others has too. It would be cooked twice. */
export function sharedCategory(
  station: Pick<Station, 'name' | 'categories'>,
  all: Pick<Station, 'name' | 'categories'>[],
): { index: number; detail: string } | undefined {
  const own = station.categories.map(caseless);
  const isOwn = new Set(own);
  for (const { name, categories } of all.filter(({ name }) => name !== station.name)) {
    const shared = categories.find((category) => isOwn.has(caseless(category)));
    if (shared === undefined) continue;
    const detail = `The category "${shared}" belongs to the station "${name}". For a copy of its items, put it in alsoCategories.`;
    return { index: own.indexOf(caseless(shared)), detail };
  }
  return undefined;
}
