import { PrismaPg } from '@prisma/adapter-pg';
import { hashOf, type Log } from '@tearbar/runtime';
import pg from 'pg';
import { PrismaClient } from './generated/client';

/** Also the wait for a free connection. A server that is down refuses at once. */
const CONNECT_MS = 10_000;
/** Sooner than a firewall forgets a quiet connection. */
const KEEP_ALIVE_MS = 30_000;
const CONNECTIONS = { general: 8, keyed: 6 };

/**
 * Planning a job's statements takes longer than running them, and the statistics mislead it: the
 * unfinished jobs can go from none to thousands in a second. So each is planned once, on indexes.
 */
const PLAN_BY_KEY = `
  SET plan_cache_mode = force_generic_plan; SET jit = off;
  SET enable_seqscan = off; SET enable_bitmapscan = off;
  SET enable_hashjoin = off; SET enable_mergejoin = off`;

export interface Queryable {
  /**
   * Plain SQL, where one statement does what would take Prisma several. Rows come back in camel
   * case, and 64-bit integers as numbers.
   */
  query<Row = never>(text: string, ...values: unknown[]): Promise<Row[]>;
}

/** The connections to PostgreSQL, the only record, for Prisma and plain SQL alike. */
export class Database implements Queryable {
  readonly prisma: PrismaClient;
  /**
   * For the path of a job, whose statements reach a few rows by their keys. It has connections of
   * its own, so no report or sweep can make a ticket wait for one.
   */
  readonly keyed: Queryable = { query: (text, ...values) => run(this.keyedPool, text, values) };
  private readonly pool: pg.Pool;
  private readonly keyedPool: pg.Pool;

  constructor(
    readonly url: string,
    log: Log,
    /** Without it, a query to a server that has gone silent waits for ever. */
    answerMs?: number,
  ) {
    const config = { connectionString: url, query_timeout: answerMs };
    this.pool = openPool({ ...config, max: CONNECTIONS.general }, log);
    this.keyedPool = openPool(
      {
        ...config,
        max: CONNECTIONS.keyed,
        // A connection that is closed takes its plans with it.
        idleTimeoutMillis: 0,
        onConnect: (client) => client.query(PLAN_BY_KEY),
      },
      log,
    );
    this.prisma = new PrismaClient({ adapter: new PrismaPg(this.pool), errorFormat: 'minimal' });
  }

  query<Row = never>(text: string, ...values: unknown[]): Promise<Row[]> {
    return run(this.pool, text, values);
  }

  async transaction<T>(work: (transaction: Queryable) => Promise<T>): Promise<T> {
    const client = await this.pool.connect();
    try {
      await client.query('BEGIN');
      const result = await work({ query: (text, ...values) => run(client, text, values) });
      await client.query('COMMIT');
      client.release();
      return result;
    } catch (error) {
      await client.query('ROLLBACK').then(
        () => client.release(),
        () => client.release(true),
      );
      throw error;
    }
  }

  async close(): Promise<void> {
    await this.prisma.$disconnect();
    await Promise.all([this.pool.end(), this.keyedPool.end()]);
  }
}

function openPool(config: pg.PoolConfig, log: Log): pg.Pool {
  const pool = new pg.Pool({
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    application_name: 'tearbar',
    ...config,
  });
  // A broken connection also fails its next query, which is where the failure is handled.
  const note = (error: Error): void => log.debug(`A database connection broke: ${error.message}`);
  pool.on('error', note).on('connect', (client) => client.on('error', note));
  // Prisma hands a connection back even if its ROLLBACK timed out. The next write on it would
  // join the open transaction, and never be committed.
  return pool.on('release', (error, client) => {
    const { readyForQuery } = client as { readyForQuery?: boolean };
    if (!error && readyForQuery === false) void (client as unknown as pg.Client).end();
  });
}

const types: pg.CustomTypesConfig = {
  getTypeParser: (id) => (id === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(id)),
};

/** Statements are constants, so each is prepared once on a connection, under a name of its own. */
const names = new Map<string, string>();

const camelCase = (name: string): string =>
  name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

async function run<Row>(
  on: pg.Pool | pg.PoolClient,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  const name = names.get(text) ?? hashOf(text).slice(0, 16);
  names.set(text, name);
  const { fields, rows } = await on.query({ name, text, values, types, rowMode: 'array' });
  const keys = fields.map((field) => camelCase(field.name));
  return rows.map((cells) => {
    const row: Record<string, unknown> = {};
    keys.forEach((key, i) => (row[key] = cells[i]));
    return row as Row;
  });
}
