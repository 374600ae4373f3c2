import { type Log, within } from '@tearbar/runtime';
import type { Redis } from 'ioredis';
import { connectRedis } from '@tearbar/redis';

const MINUTE = 60_000;
const REDIS_MS = 250;

/** The same sum as `takeHere`, on Redis's clock. */
const TAKE = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + time[2] / 1000
  local full = math.max(tonumber(redis.call('GET', KEYS[1]) or 0), now) + ARGV[1]
  local wait = full - now - ${MINUTE}
  if wait >= 1 then return math.ceil(wait) end
  redis.call('SET', KEYS[1], string.format('%.4f', full), 'PX', ${MINUTE})
  return 0`;

/**
 * Token buckets that hold a minute's requests, each kept as the time at which it is full again.
 * Replicas share them in Redis. Without it, or while it is away, each process counts for itself.
 */
export class RateLimiter {
  private readonly redis?: Redis;
  private readonly fullAt = new Map<string, number>();

  constructor(
    log: Log,
    redisUrl?: string,
    private readonly now: () => number = () => performance.now(),
  ) {
    if (redisUrl) this.redis = connectRedis(redisUrl, log);
  }

  /** 0 if the request may go ahead; otherwise the milliseconds until one may. */
  async take(name: string, perMinute: number): Promise<number> {
    // A changed limit starts with a full bucket.
    const [bucket, cost] = [`tearbar:rate:${name}:${perMinute}`, MINUTE / perMinute];
    const shared =
      this.redis?.status === 'ready'
        ? await within(REDIS_MS, this.redis.eval(TAKE, 1, bucket, cost)).catch(() => undefined)
        : undefined;
    // Counted here in any case, so that a slow answer from Redis does not meet a full bucket.
    const here = this.takeHere(bucket, cost);
    return typeof shared === 'number' ? shared : here;
  }

  close(): void {
    this.redis?.disconnect();
  }

  private takeHere(bucket: string, cost: number): number {
    const now = this.now();
    const full = Math.max(this.fullAt.get(bucket) ?? 0, now) + cost;
    const wait = full - now - MINUTE;
    if (wait >= 1) return Math.ceil(wait);
    this.fullAt.set(bucket, full);
    return 0;
  }
}
