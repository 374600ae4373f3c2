import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashOf, messageOf } from '@tearbar/runtime';
import pg from 'pg';
import { connect, schemaOf } from './connection/session';
import { codeOf, NO_PRIVILEGE } from './errors';

/** The advisory lock that Prisma's own command takes, so the two never run at once. */
const LOCK = 72_707_369;
const TABLE_EXISTS = '42P07';

const LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

const RECORD = `
  INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES (gen_random_uuid(), $1, $2, now(), 1)`;

/** Prisma begins a first migration with this, which needs a privilege even if the schema exists. */
const CREATE_PUBLIC = 'CREATE SCHEMA IF NOT EXISTS "public";';

const OWN_SCHEMA =
  'Give Tearbar a schema of its own, by adding ?schema=tearbar to DATABASE_URL, or a database.';

export async function migrationsIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? entry.name : [])).sort();
}

const sqlOf = (folder: string, name: string): Promise<string> =>
  readFile(join(folder, name, 'migration.sql'), 'utf8');

/** Every name that a migration gives a table or a sequence. Others in the schema are not ours. */
export async function relationsIn(folder: string): Promise<string[]> {
  const scripts = await Promise.all(
    (await migrationsIn(folder)).map((name) => sqlOf(folder, name)),
  );
  const naming =
    /(?:CREATE (?:UNLOGGED )?(?:TABLE|SEQUENCE)(?: IF NOT EXISTS)?|RENAME TO) "?(\w+)/gi;
  return [...scripts.join('\n').matchAll(naming)].map(([, name = '']) => name);
}

/**
 * Applies the Prisma migrations in `folder` that the database lacks, all or none, and returns their
 * names. It keeps Prisma's ledger, but needs neither its command nor the engine that it downloads.
 */
export async function migrate(url: string, folder: string, only?: string[]): Promise<string[]> {
  const known = only ?? (await migrationsIn(folder));
  const schema = schemaOf(url);
  const client = await connect(url);
  try {
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${LOCK})`);
    const applied = await appliedMigrations(client, schema);
    const unknown = applied.find((name) => !known.includes(name));
    if (unknown) {
      throw new Error(
        applied.some((name) => known.includes(name))
          ? `A newer Tearbar has migrated this database (${unknown}). Upgrade this one.`
          : `Another program keeps its Prisma migrations in the schema "${schema}". ${OWN_SCHEMA}`,
      );
    }
    const missing = known.filter((name) => !applied.includes(name));
    if (missing.length > 0) await prepareSchema(client, schema);
    for (const name of missing) {
      const sql = await sqlOf(folder, name);
      await client.query(sql.replace(CREATE_PUBLIC, ''));
      await client.query(RECORD, [hashOf(sql), name]);
    }
    await client.query('COMMIT');
    return missing;
  } catch (error) {
    throw withCure(error, client.user);
  } finally {
    await client.end();
  }
}

async function appliedMigrations(client: pg.Client, schema: string): Promise<string[]> {
  const ledger = await client.query(
    `SELECT FROM pg_tables WHERE tablename = '_prisma_migrations' AND schemaname = $1`,
    [schema],
  );
  if (!ledger.rowCount) return [];
  const { rows } = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  return rows.map(({ name }) => name);
}

/** Asks for no privilege that is not needed: managed services often withhold them. */
async function prepareSchema(client: pg.Client, schema: string): Promise<void> {
  const [name, user] = [schema, client.user ?? ''].map(pg.escapeIdentifier);
  const { rows } = await client.query<{ allowed: boolean }>(
    `SELECT has_schema_privilege(oid, 'CREATE') AND has_schema_privilege(oid, 'USAGE') AS allowed
     FROM pg_namespace WHERE nspname = $1`,
    [schema],
  );
  if (rows.length === 0) {
    await client.query(`CREATE SCHEMA ${name}`).catch((cause: unknown) => {
      if (codeOf(cause) !== NO_PRIVILEGE) throw cause;
      throw new Error(
        `There is no schema ${name}, and the role ${user} may not create one. ` +
          `Have the database's owner run: CREATE SCHEMA ${name} AUTHORIZATION ${user};`,
        { cause },
      );
    });
  } else if (!rows[0]?.allowed) {
    throw new Error(
      `The role ${user} may not create tables in the schema ${name}. ` +
        `Have the database's owner run: GRANT USAGE, CREATE ON SCHEMA ${name} TO ${user};`,
    );
  }
  await client.query(LEDGER);
}

function withCure(cause: unknown, user?: string): unknown {
  const cures: Record<string, string> = {
    [TABLE_EXISTS]: OWN_SCHEMA,
    [NO_PRIVILEGE]:
      `If the tables are Tearbar's, connect as their owner, or hand them to "${user}" with ` +
      `REASSIGN OWNED. If they are another program's: ${OWN_SCHEMA}`,
  };
  const cure = cures[codeOf(cause)];
  if (!cure) return cause;
  return new Error(`The database cannot be migrated: ${messageOf(cause)}. ${cure}`, { cause });
}
