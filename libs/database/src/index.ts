export { Database, type Transaction } from './database';
export { startEmbeddedPostgres } from './embedded/postgres';
export { runnerFor } from './embedded/programs';
export { isUnavailable, refusalOf } from './errors';
// The row type of every model, under the model's name.
export type * from './generated/client';
export { Prisma } from './generated/client';
export { migrate } from './migrate';
export { openPool } from './pool';
export type { Queryable } from './sql';
