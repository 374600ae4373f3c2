import { PrismaPg } from '@prisma/adapter-pg';
import { hashOf, type Log, messageOf } from '@tearbar/runtime';
import pg from 'pg';
import { Prisma, PrismaClient } from './generated/client';

/** Also the wait for a free connection. A server that is down refuses at once. */
const CONNECT_MS = 10_000;
const CONNECTIONS = 10;

export interface Queryable {
  /**
   * Plain SQL, for the path of a job, where one statement does what would take Prisma several.
   * Rows come back in camel case, and 64-bit integers as numbers.
   */
  query<Row = never>(text: string, ...values: unknown[]): Promise<Row[]>;
}

/** One pool of connections to PostgreSQL, the only record, behind Prisma and plain SQL alike. */
export class Database implements Queryable {
  readonly prisma: PrismaClient;
  private readonly pool: pg.Pool;

  constructor(
    readonly url: string,
    log: Log,
    /** Without it, a query to a server that has gone silent waits for ever. */
    answerMs?: number,
  ) {
    this.pool = new pg.Pool({
      connectionString: url,
      connectionTimeoutMillis: CONNECT_MS,
      max: CONNECTIONS,
      query_timeout: answerMs,
      keepAlive: true,
      application_name: 'tearbar',
    });
    // A broken connection also fails its next query, which is where the failure is handled.
    const note = (error: Error): void => log.debug(`A database connection broke: ${error.message}`);
    this.pool.on('error', note).on('connect', (client) => client.on('error', note));
    // Prisma hands a connection back even if its ROLLBACK timed out. The next write on it would
    // join the open transaction, and never be committed.
    this.pool.on('release', (error, client) => {
      const { readyForQuery } = client as { readyForQuery?: boolean };
      if (!error && readyForQuery === false) void (client as unknown as pg.Client).end();
    });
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
    await this.pool.end();
  }
}

const types: pg.CustomTypesConfig = {
  getTypeParser: (id) => (id === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(id)),
};

/** Statements are constants, so each is prepared once on a connection, under a name of its own. */
const names = new Map<string, string>();

async function run<Row>(
  on: pg.Pool | pg.PoolClient,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  const name = names.get(text) ?? hashOf(text).slice(0, 16);
  names.set(text, name);
  const { fields, rows } = await on.query({ name, text, values, types, rowMode: 'array' });
  const keys = fields.map((field) =>
    field.name.replace(/_(.)/g, (_, c: string) => c.toUpperCase()),
  );
  return rows.map((cells) => {
    const row: Record<string, unknown> = {};
    keys.forEach((key, i) => (row[key] = cells[i]));
    return row as Row;
  });
}

const REFUSALS = { P2002: 'taken', P2003: 'referenced', P2025: 'missing' } as const;

/** Which rule of the schema a Prisma call ran into, if that is why it failed. */
export function refusalOf(error: unknown): (typeof REFUSALS)[keyof typeof REFUSALS] | undefined {
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) return undefined;
  return REFUSALS[error.code as keyof typeof REFUSALS];
}

/** Network errors; PostgreSQL's classes for connections, resources and shutdown; Prisma's own. */
const UNAVAILABLE_CODES = /^(E[A-Z]+|08...|53...|57P0.|P10..|P2024|P2028|P2037)$/;
const UNAVAILABLE_MESSAGES =
  /connection (terminated|error)|timeout exceeded|read timeout|database system is|terminating connection|not queryable/i;

/** Whether an error means that the database is away, so that the same request may work later. */
export function isUnavailable(error: unknown): boolean {
  const { code } = Object(error) as { code?: unknown };
  return UNAVAILABLE_CODES.test(String(code)) || UNAVAILABLE_MESSAGES.test(messageOf(error));
}
