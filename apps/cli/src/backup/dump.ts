import { relationsIn } from '@tearbar/database';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { MIGRATIONS } from '../server/database';
import { copyTarget, END_OF_TABLE, FORMAT, type Manifest, type Table } from './format';

/** The schema may hold other programs' tables too. The queue's hold only hints, and are left out. */
const TABLES = `
  SELECT c.relname AS name,
    ARRAY(SELECT attname::text FROM pg_attribute
          WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum) AS columns,
    ARRAY(SELECT relname::text FROM pg_constraint JOIN pg_class parent ON parent.oid = confrelid
          WHERE conrelid = c.oid AND confrelid <> c.oid) AS parents
  FROM pg_class c
  WHERE relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
    AND relkind = 'r' AND relname = ANY($1)
  ORDER BY relname`;

const APPLIED = `
  SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1`;

const SEQUENCES = `
  WITH here AS MATERIALIZED (SELECT * FROM pg_sequences WHERE schemaname = current_schema())
  SELECT sequencename AS name, last_value::text AS value FROM here
  WHERE last_value IS NOT NULL
    AND (sequencename = ANY($1) OR EXISTS (
      SELECT FROM pg_depend JOIN pg_class owner ON owner.oid = refobjid
      WHERE classid = 'pg_class'::regclass AND refclassid = classid AND owner.relname = ANY($1)
        AND objid = format('%I.%I', schemaname, sequencename)::regclass))`;

/** Tearbar's tables, each after those that it refers to. */
export async function tablesOf(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table & { parents: string[] }>(TABLES, [
    await relationsIn(MIGRATIONS),
  ]);
  const depthOf = (name: string): number =>
    1 + Math.max(0, ...(rows.find((row) => row.name === name)?.parents.map(depthOf) ?? []));
  return rows
    .map(({ name, columns }) => ({ name, columns }))
    .sort((a, b) => depthOf(a.name) - depthOf(b.name));
}

/** The whole database as of one instant. It holds up no writer. */
export async function* dump(client: pg.Client): AsyncGenerator<Buffer | string> {
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const tables = await tablesOf(client);
  if (!tables.some(({ name }) => name === 'jobs'))
    throw new Error('Tearbar has never run on this database.');
  const manifest: Manifest = {
    format: FORMAT,
    at: new Date().toISOString(),
    migrations: (await client.query<{ name: string }>(APPLIED)).rows.map(({ name }) => name),
    tables,
    sequences: (
      await client.query<Manifest['sequences'][number]>(SEQUENCES, [await relationsIn(MIGRATIONS)])
    ).rows,
  };
  yield `${JSON.stringify(manifest)}\n`;
  for (const table of tables) {
    yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
    yield END_OF_TABLE;
  }
  await client.query('COMMIT');
}
