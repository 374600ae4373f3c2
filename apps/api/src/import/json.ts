// Text passes between threads as one copy, while objects are rebuilt one by one on the event loop.

/** The JSON of a `T`. */
export type Json<T> = string & { readonly of?: T };

export const toJson = <T>(value: T): Json<T> => JSON.stringify(value);
export const fromJson = <T>(json: Json<T>): T => JSON.parse(json) as T;

/** Prisma builds a statement without yielding, and jobs would wait for a longer one. */
const BATCH_ROWS = 100;

export type Batches<T> = Json<T[]>[];

export function inBatches<T>(rows: T[]): Batches<T> {
  return Array.from({ length: Math.ceil(rows.length / BATCH_ROWS) }, (_, batch) =>
    toJson(rows.slice(batch * BATCH_ROWS, (batch + 1) * BATCH_ROWS)),
  );
}
