import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lacks, sparePort } from '@tearbar/testing';
import { Redis } from 'ioredis';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Buckets, RedisBuckets, takeFrom } from './buckets';

describe.skipIf(lacks('redis-server', 'shared rate limits'))('buckets in Redis', () => {
  let replicas: Buckets[];

  beforeAll(async () => {
    const port = await sparePort();
    const server = spawn('redis-server', [
      '--bind',
      '127.0.0.1',
      '--port',
      `${port}`,
      '--save',
      '',
    ]);
    const options = { host: '127.0.0.1', port, maxRetriesPerRequest: null };
    const clients = [1, 2].map(() => new Redis(options).on('error', () => undefined));
    replicas = clients.map((client) => new RedisBuckets(client));
    return async () => {
      for (const client of clients) client.disconnect();
      server.kill();
      await once(server, 'exit');
    };
  });

  const burst = (name: string, perMinute: number, requests: number): Promise<number[]> =>
    Promise.all(
      Array.from({ length: requests }, (_, i) => takeFrom(replicas[i % 2]!, name, perMinute)),
    );

  test("two replicas together let a minute's requests through, and refusals cost nothing", async () => {
    const waits = await burst('rush', 3, 40);
    expect(waits.filter((wait) => wait === 0)).toHaveLength(3);
    expect(Math.max(...waits)).toBeLessThanOrEqual(20_000);
    expect(await replicas[0]!.postpone('rush:3', 0)).toBeLessThanOrEqual(60_500);
  });

  test('a bucket that has long been full holds no more than a minute', async () => {
    await replicas[0]!.postpone('idle:3', -3_600_000);
    expect((await burst('idle', 3, 10)).filter((wait) => wait === 0)).toHaveLength(3);
  });
});
