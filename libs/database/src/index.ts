export { Database, type Queryable } from './database';
export { startEmbeddedPostgres } from './embedded/postgres';
export { runnerFor } from './embedded/programs';
export { isUnavailable, refusalOf } from './errors';
export type { Agent, ApiKey, Printer, Store } from './generated/client';
export { migrate } from './migrate';
export { openPool } from './pool';
export { Prisma } from './generated/client';
