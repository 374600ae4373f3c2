import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import type { Prisma } from './generated/client';

type Connected = Awaited<ReturnType<PrismaPg['connect']>>;

/** The adapter answers this statement itself, with a number. It never reaches the server. */
const WHICH_CONNECTION = '-- which connection?';

/** Prisma's adapter for `pg`, which can also tell the connection that a transaction runs on. */
export class PrismaAdapter extends PrismaPg {
  private readonly connections = new Map<number, pg.PoolClient>();
  private lastNumber = 0;

  override async connect(): Promise<Connected> {
    const adapter = await super.connect();
    const startTransaction = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolationLevel) => {
      const transaction = await startTransaction(isolationLevel);
      const execute = transaction.executeRaw.bind(transaction);
      transaction.executeRaw = (statement) => {
        if (statement.sql !== WHICH_CONNECTION) return execute(statement);
        const { client } = transaction as unknown as { client: pg.PoolClient };
        this.connections.set(++this.lastNumber, client);
        return Promise.resolve(this.lastNumber);
      };
      return transaction;
    };
    return adapter;
  }

  async connectionOf(transaction: Prisma.TransactionClient): Promise<pg.PoolClient> {
    const number = await transaction.$executeRawUnsafe(WHICH_CONNECTION);
    const connection = this.connections.get(number);
    this.connections.delete(number);
    if (!connection) throw new Error('Prisma did not say which connection its transaction is on.');
    return connection;
  }
}
