import type pg from 'pg';
import { type Prisma, PrismaClient } from './generated/client';
import { openPool } from './pool';
import { PrismaAdapter } from './prisma-adapter';
import { type Queryable, runSql } from './sql';

const CONNECTIONS = { general: 8, jobPool: 6 };

/**
 * Planning a job's statements takes longer than running them, and the statistics mislead it: the
 * unfinished jobs can go from none to thousands in a second. So each is planned once, on indexes.
 */
const PLAN_BY_KEY = `
  SET plan_cache_mode = force_generic_plan; SET jit = off;
  SET enable_seqscan = off; SET enable_bitmapscan = off;
  SET enable_hashjoin = off; SET enable_mergejoin = off`;

/** Prisma sends and reads times as if every server were in UTC, and wrote them the ISO way. */
const SESSION = `SET TimeZone = 'UTC'; SET DateStyle = 'ISO, MDY'`;

/** The pool limits the wait for a connection and for each answer, so Prisma's timers stay out. */
const NO_TIMERS = { maxWait: 2 ** 31 - 1, timeout: 2 ** 31 - 1 };

/** Prisma and plain SQL on one database: a `Database`, or one transaction of it. */
export interface Transaction extends Queryable {
  readonly prisma: Prisma.TransactionClient;
}

/** The connections to PostgreSQL, the only record, for Prisma and plain SQL alike. */
export class Database implements Transaction {
  readonly prisma: PrismaClient;
  /**
   * For the path of a job, whose statements reach a few rows by their keys. It has connections of
   * its own, so no report or sweep can make a ticket wait for one.
   */
  readonly jobPool: Queryable = {
    query: (text, ...values) => runSql(this.jobConnections, text, values),
  };
  private readonly adapter: PrismaAdapter;
  private readonly pool: pg.Pool;
  private readonly jobConnections: pg.Pool;

  constructor(
    readonly url: string,
    /** Without it, a query to a server that has gone silent waits for ever. */
    answerMs?: number,
  ) {
    const config = { connectionString: url, query_timeout: answerMs };
    this.pool = openPool({ ...config, max: CONNECTIONS.general }, SESSION);
    // Never closed for being idle, since a connection takes its plans with it.
    this.jobConnections = openPool(
      { ...config, max: CONNECTIONS.jobPool, idleTimeoutMillis: 0 },
      `${SESSION}; ${PLAN_BY_KEY}`,
    );
    this.adapter = new PrismaAdapter(this.pool);
    this.prisma = new PrismaClient({ adapter: this.adapter, errorFormat: 'minimal' });
  }

  query<Row = never>(text: string, ...values: unknown[]): Promise<Row[]> {
    return runSql(this.pool, text, values);
  }

  /** Commits all that `work` does, through Prisma or in SQL, or none of it if `work` throws. */
  transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.prisma.$transaction(async (prisma) => {
      const connection = await this.adapter.connectionOf(prisma);
      let open = true;
      // Once the transaction has ended, its connection serves somebody else.
      const query: Queryable['query'] = (text, ...values) =>
        open
          ? runSql(connection, text, values)
          : Promise.reject(new Error('The transaction has ended.'));
      try {
        return await work({ prisma, query });
      } finally {
        open = false;
      }
    }, NO_TIMERS);
  }

  async close(): Promise<void> {
    await this.prisma.$disconnect();
    await Promise.all([this.pool.end(), this.jobConnections.end()]);
  }
}
