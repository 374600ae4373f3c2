import { PrismaPg } from '@prisma/adapter-pg';
import { hashOf } from '@tearbar/runtime';
import pg from 'pg';
import { PrismaClient } from './generated/client';
import { openPool } from './pool';

const CONNECTIONS = { general: 8, jobPool: 6 };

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
  readonly keyed: Queryable = {
    query: (text, ...values) => run(this.jobConnections, text, values),
  };
  private readonly pool: pg.Pool;
  private readonly jobConnections: pg.Pool;

  constructor(
    readonly url: string,
    /** Without it, a query to a server that has gone silent waits for ever. */
    answerMs?: number,
  ) {
    const config = { connectionString: url, query_timeout: answerMs };
    this.pool = openPool({ ...config, max: CONNECTIONS.general });
    // Never closed for being idle, since a connection takes its plans with it.
    this.jobConnections = openPool(
      { ...config, max: CONNECTIONS.jobPool, idleTimeoutMillis: 0 },
      PLAN_BY_KEY,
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
    await Promise.all([this.pool.end(), this.jobConnections.end()]);
  }
}

const { INT8, TIMESTAMPTZ } = pg.types.builtins;
/** The driver's own reading of a time is several times slower, to allow for years before Christ. */
const parsers: Record<number, (text: string) => unknown> = {
  [INT8]: Number,
  [TIMESTAMPTZ]: (text) => new Date(text),
};
const types: pg.CustomTypesConfig = {
  getTypeParser: (id) => parsers[id] ?? pg.types.getTypeParser(id),
};

/** Statements are constants, so each is prepared once on a connection, under a name of its own. */
const names = new Map<string, string>();

const camelCased = new Map<string, string>();

function camelCase(name: string): string {
  const key =
    camelCased.get(name) ?? name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  camelCased.set(name, key);
  return key;
}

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
