import pg from 'pg';
import { READ_ONLY } from '../errors';
import { clientConfig, ignore, type SessionSettings, startSession } from './session';

export interface PoolOptions extends Pick<pg.PoolConfig, 'max' | 'idleTimeoutMillis'> {
  /** Without it, a query to a server that has gone silent waits for ever. */
  answerMs?: number;
  settings?: SessionSettings;
  /** Called after the pool has renewed itself because the server refused a write. */
  onReadOnly?: () => void;
}

/** A pool that outlives its server, and follows its address to a new primary. */
export class Pool extends pg.Pool {
  private readonly idle = new Set<pg.PoolClient>();
  private readonly current = new Set<pg.ClientBase>();

  constructor(url: string, { answerMs, settings, onReadOnly, ...sizes }: PoolOptions = {}) {
    super({ ...clientConfig(url), ...sizes, query_timeout: answerMs });
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- awaited, despite its type
    this.options.onConnect = async (client) => {
      // At once: a server that dies as it lets a client in would take this process with it.
      client.on('error', ignore);
      await startSession(client, url, settings);
      this.current.add(client);
      (client as pg.Client).connection.on('errorMessage', ({ code }: pg.DatabaseError) => {
        if (code !== READ_ONLY || !this.current.has(client)) return;
        this.renew();
        onReadOnly?.();
      });
    };
    this.on('error', ignore)
      .on('acquire', (client) => this.idle.delete(client))
      .on('release', (error, client) => error || this.takeBack(client))
      .on('remove', (client) => [this.idle, this.current].forEach((set) => set.delete(client)));
  }

  /**
   * Closes every connection once it is free. After a failover, those that are open still lead to
   * the old primary, which may go on answering for as long as they live.
   */
  renew(): void {
    this.current.clear();
    // An error on an idle connection is the one way to have the pool drop it.
    for (const client of this.idle) client.emit('error', new Error('The connection is renewed.'));
    this.idle.clear();
  }

  private takeBack(client: pg.PoolClient): void {
    // Prisma hands a connection back even if its ROLLBACK timed out. The next write on it would
    // join the open transaction, and never be committed.
    const { readyForQuery } = client as { readyForQuery?: boolean };
    if (this.current.has(client) && readyForQuery !== false) this.idle.add(client);
    else void (client as unknown as pg.Client).end();
  }
}
