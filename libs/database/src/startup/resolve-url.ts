import type { Log } from '@tearbar/runtime';
import pg from 'pg';
import { firstConnection } from './first-connection';
import { requireSessions } from './pooler';
import { findSchema } from './schema';

const OLDEST_VERSION = 13;
/** With SQL_ASCII the server stores our UTF-8 as it comes. */
const WHOLE_ENCODINGS = ['UTF8', 'SQL_ASCII'];

interface Server {
  version: number;
  encoding: string;
  standby: boolean;
  readOnly: boolean;
}

const SERVER = `
  SELECT current_setting('server_version_num')::int / 10000 AS version,
    current_setting('server_encoding') AS encoding, pg_is_in_recovery() AS standby,
    current_setting('transaction_read_only')::bool AS "readOnly"`;

/**
 * Looks at the server behind a user's URL, once, and fails with the cause and the cure if Tearbar
 * cannot work there. Returns the URL for all later connections, with `sslmode` and `schema` decided.
 */
export async function resolveDatabaseUrl(
  given: string,
  access: 'read' | 'write',
  log: Log,
): Promise<string> {
  const { client, url } = await firstConnection(given);
  try {
    await requireSessions(client, url.href);
    await client.query(`SET default_transaction_isolation = 'read committed'`);
    const [server] = (await client.query<Server>(SERVER)).rows as [Server];
    if (server.version < OLDEST_VERSION) {
      throw new Error(
        `The database runs PostgreSQL ${server.version}. Upgrade it to ${OLDEST_VERSION} or later.`,
      );
    }
    if (access === 'write') requireWrites(server);
    const schema = await findSchema(
      client,
      url.searchParams.get('schema'),
      access === 'write',
      log,
    );
    await checkEncoding(client, server, schema, log);
    url.searchParams.set('schema', schema);
    return url.href;
  } finally {
    await client.end();
  }
}

function requireWrites({ standby, readOnly }: Server): void {
  if (standby)
    throw new Error('The database is a read-only standby. Give DATABASE_URL the primary server.');
  if (readOnly) {
    throw new Error(
      'The database is read-only. Give DATABASE_URL the primary server, or turn off ' +
        'default_transaction_read_only, which some hosts turn on when a disk is full.',
    );
  }
}

/** A database that is already in use is not refused, since most of its tickets do print. */
async function checkEncoding(
  client: pg.Client,
  { encoding }: Server,
  schema: string,
  log: Log,
): Promise<void> {
  if (WHOLE_ENCODINGS.includes(encoding)) return;
  const message =
    `The database's encoding is ${encoding}, which cannot hold every name and ticket. ` +
    `Use one that was made with CREATE DATABASE ... ENCODING 'UTF8' TEMPLATE template0.`;
  const { rowCount } = await client.query('SELECT WHERE to_regclass($1) IS NOT NULL', [
    `${pg.escapeIdentifier(schema)}.printers`,
  ]);
  if (!rowCount) throw new Error(message);
  log.warn(`${message} "tearbar backup" and "tearbar restore" move the data there.`);
}
