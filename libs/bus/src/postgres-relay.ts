import { connect, type Database, nameForSchema } from '@tearbar/database';
import { type Log, Outage, pause, repeat } from '@tearbar/runtime';
import type { Relay } from './bus';

const RECONNECT_MS = 1000;
/** Sooner than a firewall or a proxy forgets a quiet connection. */
const PING_MS = 5000;
const ANSWER_MS = 5000;

/** After a failover the old primary may still answer, but nobody notifies there any more. */
const PING = `SELECT WHERE NOT current_setting('transaction_read_only')::bool`;

const ignore = (): void => undefined;

/** For several processes on one PostgreSQL, with no Redis. */
export function postgresRelay(database: Database, log: Log): Relay {
  const channel = nameForSchema('tearbar', database.url);
  const outage = new Outage(log, 'Listening to PostgreSQL');
  let closed = false;
  let interrupt = new AbortController();

  const listen = async (): Promise<void> => {
    const wakeup = (interrupt = new AbortController());
    const client = await connect(database.url, ANSWER_MS);
    try {
      client.on('end', () => wakeup.abort());
      client.on('notification', ({ payload = '' }) => relay.onMessage(payload));
      await client.query(`LISTEN ${channel}`);
      while (!closed) {
        if (!(await client.query(PING)).rowCount) throw new Error('The database is read-only.');
        outage.over();
        await pause(PING_MS, wakeup.signal);
      }
    } finally {
      await client.end();
    }
  };
  const listening = repeat(RECONNECT_MS, () =>
    listen().catch((error: unknown) => outage.failed(error)),
  );

  const relay: Relay = {
    onMessage: ignore,
    send: (text) => void database.query('SELECT pg_notify($1, $2)', channel, text).catch(ignore),
    close: () => {
      closed = true;
      interrupt.abort();
      return listening.stop();
    },
  };
  return relay;
}
