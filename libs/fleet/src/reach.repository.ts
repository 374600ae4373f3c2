import type { Queryable } from '@tearbar/database';
import type { Reach } from './reach';

const WITHIN = `
  SELECT id FROM stores store
  WHERE NOT EXISTS (
    SELECT FROM jsonb_to_recordset($1) AS reach (stores text[], tags text[])
    WHERE (store.id = ANY(reach.stores) OR store.tags && reach.tags) IS NOT TRUE)
  ORDER BY id`;

/** An id that no store can have. Many filters take an empty list for every store. */
export const NO_STORE_IN_REACH = '(none)';

/** The ids of the stores that are now inside every one of the limits. The list is never empty. */
export async function storesWithin(database: Queryable, limits: Reach[]): Promise<string[]> {
  const rows = await database.query<{ id: string }>(WITHIN, JSON.stringify(limits));
  return rows.length > 0 ? rows.map(({ id }) => id) : [NO_STORE_IN_REACH];
}
