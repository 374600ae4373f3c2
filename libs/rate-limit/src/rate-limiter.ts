import { connectRedis } from '@tearbar/redis';
import { type Log, within } from '@tearbar/runtime';
import type { Redis } from 'ioredis';
import { type Buckets, MemoryBuckets, RedisBuckets, takeFrom } from './buckets';

const REDIS_MS = 250;

/** Replicas share the count in Redis. Without it, or while it is away, each counts for itself. */
export class RateLimiter {
  private readonly redis?: Redis;
  private readonly shared?: Buckets;
  private readonly local: Buckets;

  constructor(log: Log, redisUrl?: string, now: () => number = () => performance.now()) {
    if (redisUrl) this.redis = connectRedis(redisUrl, log);
    this.shared = this.redis && new RedisBuckets(this.redis);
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

  close(): void {
    this.redis?.disconnect();
  }
}
