import type { Cluster, Redis } from 'ioredis';

const MINUTE = 60_000;

/** Token buckets, each kept as the time at which it will be full again. */
export interface Buckets {
  /** Puts that time off by `ms`, from now if it has passed. Returns how far away it then is. */
  postpone(name: string, ms: number): Promise<number> | number;
}

/**
 * Takes one request from a bucket that holds a minute's requests and refills evenly. Returns 0 if
 * there was one, and otherwise the milliseconds until there is.
 */
export async function takeFrom(buckets: Buckets, name: string, perMinute: number): Promise<number> {
  // A changed limit starts with a full bucket.
  const [bucket, cost] = [`${name}:${perMinute}`, MINUTE / perMinute];
  const wait = (await buckets.postpone(bucket, cost)) - MINUTE;
  if (wait < 1) return 0;
  await buckets.postpone(bucket, -cost);
  // Other refused requests may not have given theirs back yet.
  return Math.ceil(Math.min(wait, cost));
}

export class MemoryBuckets implements Buckets {
  private readonly fullAt = new Map<string, number>();

  constructor(private readonly now: () => number) {}

  postpone(name: string, ms: number): number {
    const now = this.now();
    const fullAt = Math.max(this.fullAt.get(name) ?? 0, now) + ms;
    this.fullAt.set(name, fullAt);
    return fullAt - now;
  }
}

/** Keeps each time as the score of a sorted set, the one number that Redis can raise to a floor. */
export class RedisBuckets implements Buckets {
  private clock = { ahead: 0, readAt: -Infinity };

  constructor(private readonly redis: Redis | Cluster) {}

  async postpone(name: string, ms: number): Promise<number> {
    const [key, now] = [`tearbar:bucket:${name}`, await this.now()];
    const replies = await this.redis
      .multi()
      .zadd(key, 'GT', now, 'full')
      .zincrby(key, ms, 'full')
      .pexpire(key, MINUTE)
      .exec();
    const [error, fullAt] = replies?.[1] ?? [];
    if (error) throw error;
    return Number(fullAt) - now;
  }

  /** Redis's time, since the clocks of the replicas may differ. It is read once a minute. */
  private async now(): Promise<number> {
    if (performance.now() - this.clock.readAt > MINUTE) {
      const [seconds, micros] = await this.redis.time();
      const readAt = performance.now();
      this.clock = { ahead: Number(seconds) * 1000 + Number(micros) / 1000 - readAt, readAt };
    }
    return performance.now() + this.clock.ahead;
  }
}
