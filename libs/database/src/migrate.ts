import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashOf, messageOf } from '@tearbar/runtime';
import pg from 'pg';

/** The advisory lock that Prisma's own command takes, so the two never run at once. */
const LOCK = 72_707_369;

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

/**
 * Applies the Prisma migrations in `folder` that the database lacks, all or none, and returns their
 * names. It keeps Prisma's ledger, but needs neither its command nor the engine that it downloads.
 */
export async function migrate(url: string, folder: string, only?: string[]): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const known = only ?? entries.flatMap((entry) => (entry.isDirectory() ? entry.name : [])).sort();
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  client.on('error', () => undefined);
  await client.connect().catch((cause: unknown) => {
    throw new Error(`Cannot reach the database: ${messageOf(cause)}`, { cause });
  });
  try {
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${LOCK}); ${LEDGER}`);
    const { rows } = await client.query<{ name: string }>(
      'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
    );
    const newer = rows.find(({ name }) => !known.includes(name));
    if (newer) {
      throw new Error(
        `A newer Tearbar has migrated this database (${newer.name}). Upgrade this one.`,
      );
    }
    const missing = known.filter((name) => !rows.some((row) => row.name === name));
    for (const name of missing) {
      const sql = await readFile(join(folder, name, 'migration.sql'), 'utf8');
      await client.query(sql);
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES (gen_random_uuid(), $1, $2, now(), 1)`,
        [hashOf(sql), name],
      );
    }
    await client.query('COMMIT');
    return missing;
  } finally {
    await client.end();
  }
}
