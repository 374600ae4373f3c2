import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';

export const pageQuery = z.strictObject({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  cursor: idSchema.optional().describe('The `next` of the page before.'),
});
export const uuidPageQuery = pageQuery.extend({
  cursor: z.uuid().optional().describe('The `next` of the page before.'),
});
export type PageQuery = z.infer<typeof pageQuery>;

export interface Page<T> {
  data: T[];
  next: string | null;
}

export const pageOf = (item: z.ZodType): z.ZodType =>
  z.object({ data: z.array(item), next: z.string().nullable() });

/** The part of a Prisma query that reads one page by id, and one row more to see if it is the last. */
export function pageById({ limit, cursor }: PageQuery): {
  after: { id?: { gt: string } };
  window: { take: number; orderBy: { id: 'asc' } };
} {
  return {
    after: cursor ? { id: { gt: cursor } } : {},
    window: { take: limit + 1, orderBy: { id: 'asc' } },
  };
}

/** Reads many rows a page at a time, since Prisma builds each result without yielding. */
export async function readInPages<T extends { id: string }>(
  read: (part: ReturnType<typeof pageById>) => Promise<T[]>,
): Promise<T[]> {
  const rows: T[] = [];
  for (let cursor: string | undefined; ;) {
    const query = { limit: 500, cursor };
    const { data, next } = page(await read(pageById(query)), query);
    rows.push(...data);
    if (next === null) return rows;
    cursor = next;
  }
}

/** One page of the rows that pass a test which the database cannot make. */
export async function filteredPage<T extends { id: string }>(
  query: PageQuery,
  read: (part: ReturnType<typeof pageById>) => Promise<T[]>,
  keep: (row: T) => boolean,
): Promise<Page<T>> {
  const rows: T[] = [];
  for (let { cursor } = query; ;) {
    const part = { limit: 500, cursor };
    const { data, next } = page(await read(pageById(part)), part);
    rows.push(...data.filter(keep));
    if (next === null || rows.length > query.limit) return page(rows, query);
    cursor = next;
  }
}

export function page<T extends { id: string }>(rows: T[], { limit }: { limit: number }): Page<T> {
  const data = rows.slice(0, limit);
  return { data, next: rows.length > limit ? (data.at(-1)?.id ?? null) : null };
}
