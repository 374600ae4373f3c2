import type { RedisClient, RedisConnection } from '@tearbar/redis';
import { within } from '@tearbar/runtime';
import { type Buckets, MemoryBuckets, RedisBuckets, takeFrom } from './buckets';

const REDIS_MS = 250;

/** Replicas share the count in Redis. Without it, or while it is away, each counts for itself. */
export class RateLimiter {
  private redis?: RedisClient;
  private shared?: Buckets;
  private readonly local: Buckets;

  constructor(connection?: RedisConnection, now: () => number = () => performance.now()) {
    void connection?.client.then((client) => {
      this.redis = client;
      this.shared = new RedisBuckets(client);
    });
    this.local = new MemoryBuckets(now);
  }

  /** 0 if the request may go ahead; otherwise the milliseconds until one may. */
  async take(name: string, perMinute: number): Promise<number> {
    const shared =
      this.shared && this.redis?.status === 'ready'
        ? await within(REDIS_MS, takeFrom(this.shared, name, perMinute)).catch(() => undefined)
        : undefined;
    // Counted here in any case, so that a slow answer from Redis does not meet a full bucket.
    const local = await takeFrom(this.local, name, perMinute);
    return typeof shared === 'number' ? shared : local;
  }
}
