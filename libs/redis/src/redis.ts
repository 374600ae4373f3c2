import { isIP } from 'node:net';
import { type Log, Outage } from '@tearbar/runtime';
import { Redis } from 'ioredis';

const RECONNECT_MS = 1000;

interface RedisOptions {
  retryStrategy(): number;
  tls?: { servername: string };
}

/** ioredis names no server in TLS by itself, and hosted services choose their certificate by it. */
export function redisOptions(url: string): RedisOptions {
  const { protocol, hostname } = new URL(url);
  const named = protocol === 'rediss:' && isIP(hostname.replace(/^\[|]$/g, '')) === 0;
  return { retryStrategy: () => RECONNECT_MS, ...(named && { tls: { servername: hostname } }) };
}

/** A connection whose commands fail at once while Redis is away, rather than pile up. */
export function impatientRedis(url: string): Redis {
  return new Redis(url, { ...redisOptions(url), enableOfflineQueue: false });
}

/** An impatient connection that logs each outage once. */
export function connectRedis(url: string, log: Log): Redis {
  const outage = new Outage(log, 'The connection to Redis');
  return impatientRedis(url)
    .on('error', (error) => outage.failed(error))
    .on('ready', () => outage.over());
}
