import { Pool } from './connection/pool';
import { schemaOf } from './connection/session';
import { type Prisma, PrismaClient } from './generated/client';
import { PrismaAdapter } from './prisma-adapter';
import { type Queryable, runSql } from './sql';

const CONNECTIONS = { general: 8, jobPool: 6 };

/**
 * Planning a job's statements takes longer than running them, and the statistics mislead it: the
 * unfinished jobs can go from none to thousands in a second. So each is planned once, on indexes.
 */
const PLAN_BY_KEY = {
  plan_cache_mode: 'force_generic_plan',
  jit: 'off',
  enable_seqscan: 'off',
  enable_bitmapscan: 'off',
  enable_hashjoin: 'off',
  enable_mergejoin: 'off',
};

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
  private readonly pool: Pool;
  private readonly jobConnections: Pool;

  constructor(
    /** As `resolveDatabaseUrl` returns it. */
    readonly url: string,
    /** Without it, a query to a server that has gone silent waits for ever. */
    answerMs?: number,
  ) {
    const common = { answerMs, onReadOnly: () => this.renewConnections() };
    this.pool = new Pool(url, { ...common, max: CONNECTIONS.general });
    this.jobConnections = new Pool(url, {
      ...common,
      max: CONNECTIONS.jobPool,
      settings: PLAN_BY_KEY,
      // Never closed for being idle, since a connection takes its plans with it.
      idleTimeoutMillis: 0,
    });
    this.adapter = new PrismaAdapter(this.pool, { schema: schemaOf(url) });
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

  /** Lets go of every connection, so that the next ones go wherever the address now leads. */
  renewConnections(): void {
    this.pool.renew();
    this.jobConnections.renew();
  }

  async close(): Promise<void> {
    await this.prisma.$disconnect();
    await Promise.all([this.pool.end(), this.jobConnections.end()]);
  }
}
