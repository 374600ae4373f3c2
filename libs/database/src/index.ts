export { Pool } from './connection/pool';
export { connect, nameForSchema } from './connection/session';
export { Database, type Transaction } from './database';
export { startEmbeddedPostgres } from './embedded/postgres';
export { postgresRunner } from './embedded/programs';
export { codeOf, isUnavailable, NO_PRIVILEGE, READ_ONLY, violationOf } from './errors';
// The row type of every model, under the model's name.
export type * from './generated/client';
export { Prisma } from './generated/client';
export { migrate, migrationsIn, relationsIn } from './migrate';
export type { Queryable } from './sql';
export { resolveDatabaseUrl } from './startup/resolve-url';
