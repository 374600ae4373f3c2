/** What every connection to PostgreSQL has in common, whatever the server's own settings are. */
import { hashOf } from '@tearbar/runtime';
import pg from 'pg';
import { TLS_PARAMETERS, tlsOptions } from './tls';

/** In a pool, this is also the wait for a free connection. A server that is down refuses at once. */
const CONNECT_MS = 10_000;
/** Sooner than a firewall forgets a quiet connection. */
const KEEP_ALIVE_MS = 10_000;
const DEFAULT_SCHEMA = 'public';

export type SessionSettings = Record<string, string>;

const SESSION: SessionSettings = {
  // Prisma sends and reads times with no offset, and the driver knows only these styles.
  TimeZone: 'UTC',
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  bytea_output: 'hex',
  extra_float_digits: '1',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  // Statements wait for row locks and then read again. A stricter level would fail them instead.
  default_transaction_isolation: 'read committed',
  idle_session_timeout: '0',
};

/** For migrations, backups and restores, which take as long as the data is large. */
const NO_TIMEOUTS: SessionSettings = {
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  idle_in_transaction_session_timeout: '0',
};

/** Goes before a statement, in one message. A standby refuses all at the level `serializable`. */
export const READ_COMMITTED = 'SET TRANSACTION ISOLATION LEVEL READ COMMITTED;';

/** Older servers lack some of the settings. */
const applying = (settings: SessionSettings): string => `
  SELECT set_config(key, value, false)
  FROM json_each_text(${pg.escapeLiteral(JSON.stringify(settings))})
  WHERE current_setting(key, true) IS NOT NULL;`;

/** An accepted job has to be on the disk. Any other value than `off` already sees to that. */
const DURABLE = `
  SELECT set_config('synchronous_commit', 'on', false)
  WHERE current_setting('synchronous_commit') = 'off'`;

/** A broken connection also fails its next query, which is where the failure is handled. */
export const ignore = (): void => undefined;

export const schemaOf = (url: string): string =>
  new URL(url).searchParams.get('schema') || DEFAULT_SCHEMA;

/** Makes a name that the whole database shares, such as a channel's, differ for each schema. */
export function nameForSchema(name: string, url: string): string {
  const schema = schemaOf(url);
  return schema === DEFAULT_SCHEMA ? name : `${name}_${hashOf(schema).slice(0, 12)}`;
}

export function clientConfig(url: string): pg.ClientConfig {
  const target = new URL(url);
  const ssl = tlsOptions(target.searchParams);
  for (const name of TLS_PARAMETERS) target.searchParams.delete(name);
  const binding = target.searchParams.get('channel_binding');
  return {
    connectionString: target.href,
    ssl,
    ...{ enableChannelBinding: binding === 'require' || binding === 'prefer' },
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    fallback_application_name: 'tearbar',
  };
}

/** The settings go in a statement, since poolers refuse them in a connection's first message. */
export async function startSession(
  client: pg.ClientBase,
  url: string,
  more: SessionSettings = {},
): Promise<void> {
  const settings = { ...SESSION, search_path: pg.escapeIdentifier(schemaOf(url)), ...more };
  const durable = 'synchronous_commit' in more ? '' : DURABLE;
  await client.query(`${READ_COMMITTED} ${applying(settings)} ${durable}`);
}

/** One connection, with the server's settings as they are. */
export async function connectBare(url: string, answerMs?: number): Promise<pg.Client> {
  const client = new pg.Client({ ...clientConfig(url), query_timeout: answerMs });
  client.on('error', ignore);
  try {
    await client.connect();
    return client;
  } catch (error) {
    // A login that fails on this side, as for want of a password, leaves its socket open.
    client.connection.stream.destroy();
    throw error;
  }
}

/** One connection outside the pools. Without `answerMs`, its statements may take any time. */
export async function connect(url: string, answerMs?: number): Promise<pg.Client> {
  const client = await connectBare(url, answerMs);
  try {
    await startSession(client, url, answerMs === undefined ? NO_TIMEOUTS : {});
    return client;
  } catch (error) {
    await client.end();
    throw error;
  }
}
