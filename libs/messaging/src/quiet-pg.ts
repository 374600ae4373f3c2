import pg from 'pg';

const { connect } = pg.Client.prototype;

/**
 * BullMQ listens for a PostgreSQL client's errors only some time after it has connected. A server
 * that dies in between would take this process with it. The failure still reaches the next query.
 */
export function surviveBrokenConnections(): void {
  pg.Client.prototype.connect = function (this: pg.Client, ...args: unknown[]): unknown {
    return Reflect.apply(
      connect,
      this.on('error', () => undefined),
      args,
    );
  } as typeof connect;
}
