import { expect, test } from 'vitest';
import { RateLimiter } from './rate-limiter';

test.each([1, 7, 60, 6000])(
  '%i a minute may come at once, and then at that pace',
  async (limit) => {
    let now = 1234.5;
    const limiter = new RateLimiter(undefined, () => now);
    const burst = async (): Promise<number> => {
      let taken = 0;
      while ((await limiter.take('key', limit)) === 0) taken++;
      return taken;
    };
    expect(await burst()).toBe(limit);
    expect(await limiter.take('another', limit)).toBe(0);

    const wait = await limiter.take('key', limit);
    expect(wait).toBeCloseTo(60_000 / limit, -1);
    now += wait;
    expect(await burst()).toBe(1);
    now += 3_600_000;
    expect(await burst()).toBe(limit);
  },
);
