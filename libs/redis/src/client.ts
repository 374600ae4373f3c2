import { Cluster, Redis, type RedisOptions } from 'ioredis';
import { type RedisAddress, tlsForAnyNode, tlsForNode } from './address';
import type { Topology } from './topology';

export type RedisClient = Redis | Cluster;

/** Sooner than a firewall forgets a quiet connection. */
const KEEP_ALIVE_MS = 10_000;
const SLOTS_REFRESH_MS = 5000;
const SENTINEL_ANSWER_MS = 2000;

export interface ClientOptions extends Pick<
  RedisOptions,
  'enableOfflineQueue' | 'maxRetriesPerRequest' | 'socketTimeout' | 'reconnectOnError'
> {
  /** The wait before each attempt to connect again, or null to give up. */
  retryStrategy: (attempt: number) => number | null;
}

export function createClient(
  address: RedisAddress,
  topology: Topology,
  { retryStrategy, enableOfflineQueue, ...options }: ClientOptions,
): RedisClient {
  const common = { ...address.options, ...address.login, ...options, keepAlive: KEEP_ALIVE_MS };
  const single = { ...common, db: address.db, retryStrategy, enableOfflineQueue };
  const tls = tlsForAnyNode(address);
  switch (topology.kind) {
    case 'server':
      return new Redis({ ...single, ...topology.node, tls: tlsForNode(address, topology.node) });
    case 'sentinel':
      return new Redis({
        ...single,
        name: topology.name,
        sentinels: address.nodes.map((node) => ({ ...node })),
        sentinelUsername: topology.login.username,
        sentinelPassword: topology.login.password,
        sentinelRetryStrategy: retryStrategy,
        sentinelCommandTimeout: SENTINEL_ANSWER_MS,
        // Hears of a new primary from the Sentinels, also while the old one still answers.
        failoverDetector: true,
        ...{ tls, sentinelTLS: tls, enableTLSForSentinelMode: address.secure },
      });
    case 'cluster':
      return new Cluster(address.nodes, {
        redisOptions: { ...common, tls },
        enableOfflineQueue,
        clusterRetryStrategy: retryStrategy,
        slotsRefreshInterval: SLOTS_REFRESH_MS,
        // Names are kept as they are, since certificates are checked against them.
        dnsLookup: (host, done) => done(null, host),
      });
  }
}
