import type { Database } from '@tearbar/database';
import { type Log, Outage, repeat } from '@tearbar/runtime';
import pg from 'pg';
import type { Relay } from './bus';
import { connectRedis } from '@tearbar/redis';

const CHANNEL = 'tearbar';
const RECONNECT_MS = 1000;
const ignore = (): void => undefined;

/** For several processes on one PostgreSQL, with no Redis. */
export function postgresRelay(database: Database, log: Log): Relay {
  const outage = new Outage(log, 'Listening to PostgreSQL');
  let client: pg.Client | undefined;
  const listen = async (): Promise<void> => {
    if (client) return;
    const next = new pg.Client({ connectionString: database.url, connectionTimeoutMillis: 3000 });
    next.on('error', () => void next.end()).on('end', () => (client = undefined));
    next.on('notification', ({ payload = '' }) => relay.onMessage(payload));
    await next.connect();
    await next.query(`LISTEN ${CHANNEL}`);
    client = next;
  };
  const listening = repeat(RECONNECT_MS, () => outage.attempt(listen));
  const relay: Relay = {
    onMessage: ignore,
    send: (text) => void database.query('SELECT pg_notify($1, $2)', CHANNEL, text).catch(ignore),
    close: async () => {
      await listening.stop();
      await client?.end();
    },
  };
  return relay;
}

export function redisRelay(url: string, log: Log): Relay {
  const [publisher, subscriber] = [connectRedis(url, log), connectRedis(url, log)];
  const relay: Relay = {
    onMessage: ignore,
    send: (text) => void publisher.publish(CHANNEL, text).catch(ignore),
    close: async () => [publisher, subscriber].forEach((redis) => redis.disconnect()),
  };
  subscriber.on('ready', () => void subscriber.subscribe(CHANNEL).catch(ignore));
  subscriber.on('message', (_channel, text) => relay.onMessage(text));
  return relay;
}
