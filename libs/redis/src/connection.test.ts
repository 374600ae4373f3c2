import { once } from 'node:events';
import { createServer } from 'node:tls';
import { createLog } from '@tearbar/runtime';
import { expect, it, onTestFinished } from 'vitest';
import { readAddress } from './address';
import { createClient } from './client';
import { RedisConnection } from './connection';

it.for([
  ['the first look', (url) => RedisConnection.open(url, createLog('silent')), 'close'],
  [
    'a client',
    (url) => {
      const address = readAddress(url);
      const topology = { kind: 'server', node: address.nodes[0] };
      return createClient(address, topology, { retryStrategy: () => null }).on('error', () => {});
    },
    'disconnect',
  ],
])('%s names its Redis server in TLS', async ([, open, end]) => {
  const names = [];
  const SNICallback = (name, done) => names.push(name) && done(new Error('No certificate'));
  const server = createServer({ SNICallback }).on('tlsClientError', () => {});
  await once(server.listen(0, 'localhost'), 'listening');
  const client = await open(`rediss://localhost:${server.address().port}`);
  onTestFinished(() => {
    client[end]();
    server.close();
  });
  await expect.poll(() => names[0]).toBe('localhost');
});

it('reads a URL with several hosts', () => {
  expect(readAddress('redis://app:a%2Cb@one:26379,[::1]:26380/2?name=main&family=6')).toMatchObject(
    {
      nodes: [
        { host: 'one', port: 26_379 },
        { host: '::1', port: 26_380 },
      ],
      login: { username: 'app', password: 'a,b' },
      db: 2,
      name: 'main',
      options: { family: 6 },
    },
  );
  expect(() => readAddress('redis://one/main')).toThrow('?name=NAME');
});
