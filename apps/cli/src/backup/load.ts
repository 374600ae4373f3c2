import { pipeline } from 'node:stream/promises';
import { migrate, migrationsIn } from '@tearbar/database';
import { NOT_POLLING } from '@tearbar/polling';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { MIGRATIONS } from '../server/database';
import { tablesOf } from './dump';
import { type BackupReader, copyTarget, type Manifest } from './format';

/**
 * Any job that was unfinished may have printed after the backup. One that no agent had yet is
 * compiled again, marked POSSIBLE DUPLICATE, at a position that no agent remembers.
 */
const MARK_UNOFFERED = `
  WITH doubtful AS MATERIALIZED (
    SELECT id, CASE WHEN position IS NOT NULL THEN next_position(printer_id) END AS position
    FROM (
      SELECT id, printer_id, position FROM jobs
      WHERE finished_at IS NULL AND agent_id IS NULL AND due_at <= now() ORDER BY position
    ) in_order
  )
  UPDATE jobs j SET may_have_printed = true, state = 'queued', position = d.position, retry_at = NULL
  FROM doubtful d WHERE j.id = d.id`;

/** The others end as they do when an agent returns with a journal that the server does not know. */
const FORGET_SESSIONS = `
  UPDATE agents SET session = NULL, previous_session = NULL, online = false, status_at = now();
  UPDATE printers SET
    state = 'offline', message = NULL, status_at = now(), unable_since = now(),
    reasons = ARRAY[CASE WHEN agent_id IS NULL THEN '${NOT_POLLING}' ELSE 'agent-offline' END]`;

const DOUBTFUL = 'SELECT FROM jobs WHERE finished_at IS NULL AND due_at <= now()';

/** Loads all of a backup or none of it. Returns how many jobs may have printed since. */
export async function load(
  reader: BackupReader,
  { migrations, tables, sequences }: Manifest,
  client: pg.Client,
  url: string,
): Promise<number> {
  const known = await migrationsIn(MIGRATIONS);
  if (!migrations.every((name) => known.includes(name)))
    throw new Error('A newer Tearbar made this backup. Upgrade this one.');
  await mustBeEmpty(client);
  // The server applies any later ones when it starts.
  await migrate(url, MIGRATIONS, migrations);

  await client.query('BEGIN');
  // The backup's reports have already counted its jobs.
  await client.query('ALTER TABLE jobs DISABLE TRIGGER USER');
  for (const table of tables)
    await pipeline(reader.rows(), client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)));
  await reader.end();
  await client.query('ALTER TABLE jobs ENABLE TRIGGER USER');
  for (const { name, value } of sequences)
    await client.query('SELECT setval($1, $2)', [pg.escapeIdentifier(name), value]);
  await client.query(MARK_UNOFFERED);
  await client.query(FORGET_SESSIONS);
  const { rowCount } = await client.query(DOUBTFUL);
  await client.query('COMMIT');
  for (const { name } of tables) await client.query(`ANALYZE ${pg.escapeIdentifier(name)}`);
  return rowCount ?? 0;
}

async function mustBeEmpty(client: pg.Client): Promise<void> {
  for (const { name } of await tablesOf(client)) {
    const { rowCount } = await client.query(`SELECT FROM ${pg.escapeIdentifier(name)} LIMIT 1`);
    if (!rowCount) continue;
    throw new Error(
      `The database is not empty: it has ${name}. ` +
        'Restore into a new --data folder or database, before any server starts on it.',
    );
  }
}
