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

/** Categories match whatever their case. */
export const folded = (text: string): string => text.trim().normalize().toLowerCase();

export const stationChange = z.strictObject({
  printer: idSchema.describe('A printer of the same store.'),
  categories: z.array(label).max(500).optional().describe('Items of these print here.'),
});
export const stationSchema = stationChange
  .required()
  .extend({ store: idSchema, name: z.string() })
  .meta({ id: 'Station' });
export const stationsQuery = pageQuery.extend({ cursor: stationName.optional() });

export type StationChange = z.infer<typeof stationChange>;
export type StationView = z.infer<typeof stationSchema>;

export interface Station {
  storeId: string;
  name: string;
  printerId: string;
  categories: string[];
}

export const MOST_STATIONS = 200;

/** A category of `station` that one of the others has too. It would be cooked twice. */
export function sharedCategory(
  station: Station,
  all: Station[],
): { index: number; detail: string } | undefined {
  const own = station.categories.map(folded);
  for (const { name, categories } of all.filter(({ name }) => name !== station.name)) {
    const shared = categories.find((category) => own.includes(folded(category)));
    if (shared === undefined) continue;
    const detail = `The category "${shared}" belongs to the station "${name}".`;
    return { index: own.indexOf(folded(shared)), detail };
  }
  return undefined;
}
