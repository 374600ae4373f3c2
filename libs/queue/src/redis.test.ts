import { once } from 'node:events';
import { createServer } from 'node:tls';
import { createLog } from '@tearbar/runtime';
import { expect, it, onTestFinished } from 'vitest';
import { openQueue } from './bullmq';
import { connectRedis } from '@tearbar/redis';

it.for([
  ['the bus', (url) => connectRedis(url, createLog('silent')), 'disconnect'],
  ['the queue', (url) => openQueue({ redis: url }, 'quick', () => {}), 'close'],
])('%s names its Redis server in TLS', async ([, open, end]) => {
  const names = [];
  const SNICallback = (name, done) => names.push(name) && done(new Error('No certificate'));
  const server = createServer({ SNICallback }).on('tlsClientError', () => {});
  await once(server.listen(0, 'localhost'), 'listening');
  const client = open(`rediss://localhost:${server.address().port}`);
  onTestFinished(async () => {
    await client[end]();
    server.close();
  });
  await expect.poll(() => names[0]).toBe('localhost');
});
