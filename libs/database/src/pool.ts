import pg from 'pg';

/** Also the wait for a free connection. A server that is down refuses at once. */
const CONNECT_MS = 10_000;
/** Sooner than a firewall forgets a quiet connection. */
const KEEP_ALIVE_MS = 10_000;

/** A broken connection also fails its next query, which is where the failure is handled. */
const ignore = (): void => undefined;

/** A pool that outlives its server. Each new connection first runs `settings`, which is SQL. */
export function openPool(config: pg.PoolConfig, settings?: string): pg.Pool {
  const pool = new pg.Pool({
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    application_name: 'tearbar',
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- awaited, despite its type
    onConnect: async (client) => {
      // At once: a server that dies as it lets a client in would take this process with it.
      client.on('error', ignore);
      if (settings) await client.query(settings);
    },
    ...config,
  });
  // Prisma hands a connection back even if its ROLLBACK timed out. The next write on it would
  // join the open transaction, and never be committed.
  return pool.on('error', ignore).on('release', (error, client) => {
    const { readyForQuery } = client as { readyForQuery?: boolean };
    if (!error && readyForQuery === false) void (client as unknown as pg.Client).end();
  });
}
