import type pg from 'pg';
import { connectBare, READ_COMMITTED } from '../connection/session';
import { ANSWER_MS } from './first-connection';

async function backendOf(client: pg.Client): Promise<number | undefined> {
  const results: unknown = await client.query(`${READ_COMMITTED} SELECT pg_backend_pid() AS pid`);
  return (results as pg.QueryResult<{ pid: number }>[])[1]?.rows[0]?.pid;
}

/**
 * Refuses a pooler that gives each transaction whichever server connection is free. Settings,
 * prepared statements and LISTEN all belong to a connection, and would be lost.
 */
export async function requireSessions(first: pg.Client, url: string): Promise<void> {
  // A pooler makes up the process id that a client is told at its login.
  if ((await backendOf(first)) === (first as { processID?: number }).processID) return;

  const second = await connectBare(url, ANSWER_MS);
  try {
    // Some poolers keep a client on one connection only once it has changed a setting.
    for (const client of [first, second]) await client.query(`SET tearbar.session = 'on'`);
    const owners = new Map<number | undefined, pg.Client>();
    let shared = false;
    // An uneven order, so that a pooler that takes its connections in turn is seen too.
    for (const client of [first, first, second, first, second, second]) {
      const backend = await backendOf(client);
      shared ||= (owners.get(backend) ?? client) !== client;
      owners.set(backend, client);
    }
    if (!shared && owners.size === 2) return;
  } finally {
    await second.end();
  }
  throw new Error(
    'DATABASE_URL leads to a pooler, such as PgBouncer, in transaction mode, and Tearbar needs to ' +
      "keep its connections. Use PostgreSQL's own address, or set pool_mode = session.",
  );
}
