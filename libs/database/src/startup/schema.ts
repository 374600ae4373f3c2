/** Which schema holds Tearbar's tables, or is to hold them. */
import type { Log } from '@tearbar/runtime';
import pg from 'pg';

const { escapeIdentifier: quoted, escapeLiteral } = pg;

/** Release 0.1.0 had this one migration, and took no notice of `?schema=`. */
const FIRST_RELEASE_MIGRATIONS = 1;

interface Schema {
  name: string;
  /** Whether Tearbar has been installed in it. */
  installed: boolean;
  usable: boolean;
}

const SCHEMAS = `
  SELECT nspname AS name,
    jobs.oid IS NOT NULL
      AND EXISTS (SELECT FROM pg_proc WHERE pronamespace = n.oid AND proname = 'next_position')
      AS installed,
    has_schema_privilege(n.oid, 'USAGE')
      AND coalesce(has_table_privilege(jobs.oid, 'SELECT'), false) AS usable
  FROM pg_namespace n
  LEFT JOIN pg_class jobs ON jobs.relnamespace = n.oid AND jobs.relname = 'jobs'
  WHERE nspname = ANY(current_schemas(false)) OR nspname = $1
  ORDER BY array_position(current_schemas(false), nspname)`;

const standsInFor = (named: string): string => `Tearbar uses this schema for ?schema=${named}`;

/**
 * The schema that the URL names, or else the one that psql would find the tables in. With
 * `writable`, it may note in the database what it has found.
 */
export async function findSchema(
  client: pg.Client,
  named: string | null,
  writable: boolean,
  log: Log,
): Promise<string> {
  const { rows: schemas } = await client.query<Schema>(SCHEMAS, [named]);
  const installed = schemas.filter((schema) => schema.installed);
  const own = installed.find(({ name }) => name === named);
  if (own) return requireAccess(client, own);

  const found = await mostUsed(client, installed);
  if (!named) return found ? requireAccess(client, found) : (schemas[0]?.name ?? 'public');
  if (!found?.usable) return named;

  const ledger = `${quoted(found.name)}._prisma_migrations`;
  // One statement, since another replica may be noting and migrating at this very moment.
  const { rows } = await client.query<{ migrations: number; comment: string | null }>(
    `SELECT count(*)::int AS migrations, obj_description($1::regclass, 'pg_class') AS comment
     FROM ${ledger}`,
    [ledger],
  );
  if (rows[0]?.comment !== standsInFor(named)) {
    if (rows[0]?.migrations !== FIRST_RELEASE_MIGRATIONS) return named;
    // Once it is migrated, nothing else tells it from a second deployment in the same database.
    const comment = escapeLiteral(standsInFor(named));
    if (writable) await client.query(`COMMENT ON TABLE ${ledger} IS ${comment}`);
  }
  log.warn(
    `DATABASE_URL names the schema "${named}", but release 0.1.0 put the tables in "${found.name}", ` +
      'where they stay. Take ?schema= out of the URL.',
  );
  return found.name;
}

/** Release 0.1.0 left empty tables in a schema named like the user, if that was added later. */
async function mostUsed(client: pg.Client, installed: Schema[]): Promise<Schema | undefined> {
  for (const schema of installed.filter(({ usable }) => usable)) {
    const { rowCount } = await client.query(`SELECT FROM ${quoted(schema.name)}.api_keys LIMIT 1`);
    if (rowCount) return schema;
  }
  return installed[0];
}

function requireAccess(client: pg.Client, { name, usable }: Schema): string {
  if (usable) return name;
  throw new Error(
    `Tearbar's tables in the schema "${name}" belong to another role than "${client.user}". ` +
      `Connect as their owner, or hand them over with REASSIGN OWNED.`,
  );
}
