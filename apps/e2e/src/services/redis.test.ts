/** The queue, the bus and the rate limiter of two processes, on Redis as people run it. */
import { Bus, redisRelay } from '@tearbar/bus';
import { redisBackend, TaskQueue } from '@tearbar/queue';
import { RateLimiter } from '@tearbar/rate-limit';
import { RedisConnection } from '@tearbar/redis';
import { Cleanup, createLog, pause } from '@tearbar/runtime';
import { lacks, sparePort } from '@tearbar/testing';
import { describe, test } from 'vitest';
import { unique, until } from '../harness';
import { MovingAddress } from './moving-address';
import {
  PASSWORD,
  replyIncludes,
  Sentinel,
  startCluster,
  startClusterReplica,
  startRedis,
  startReplica,
} from './redis-topologies';

const log = createLog('silent');
const open = (url) => RedisConnection.open(url, log);
const urlOf = (nodes, query = '') =>
  `redis://:${PASSWORD}@${nodes.map(({ port }) => `127.0.0.1:${port}`).join(',')}${query}`;

const it = test.extend({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern
  cleanup: async ({}, use) => {
    const cleanup = new Cleanup();
    await use(cleanup);
    await cleanup.run();
  },
});

async function startProcess(url, cleanup) {
  const redis = await open(url);
  const [bus, tasks] = [new Bus(redisRelay(redis)), new TaskQueue(redisBackend(redis), log)];
  for (const each of [redis, bus, tasks]) cleanup.add(() => each.close());
  return { bus, tasks, limiter: new RateLimiter(redis) };
}

/** Returns a wait until a task, a hint and a rate have each gone from one process to the other. */
async function startTwo(url, cleanup) {
  const [one, other] = [await startProcess(url, cleanup), await startProcess(url, cleanup)];
  const [tasks, hints] = [new Set(), new Set()];
  cleanup.add(other.tasks.work(async ({ ids }) => ids.forEach((id) => tasks.add(id))));
  other.bus.on('job', (id) => hints.add(id));
  const soon = (what, attempt) => until(what, () => pause(100).then(attempt));
  return async () => {
    const id = unique('id');
    await soon('a task arrives', () => one.tasks.send('render', [id]) ?? tasks.has(id));
    await soon('a hint arrives', () => one.bus.publish('job', id) ?? hints.has(id));
    await soon('a rate is shared', async () => {
      const key = unique('key');
      return (await one.limiter.take(key, 1)) === 0 && (await other.limiter.take(key, 1)) > 0;
    });
  };
}

describe.skipIf(lacks('redis-server', 'Redis set-ups')).concurrent('Redis', () => {
  it('as one server that starts late, and whose connections are forgotten', async ({ cleanup }) => {
    const redis = await startRedis(cleanup);
    const address = await MovingAddress.to(redis.port);
    cleanup.add(() => address.close());
    await redis.kill();
    const works = await startTwo(`${address.inFrontOf(redis.url)}/3`, cleanup);
    await redis.start();
    await works();
    address.forget();
    await works();
  });

  it('whose address moves on, while the old primary stays up as a replica', async ({ cleanup }) => {
    const old = await startRedis(cleanup);
    const next = await startReplica(cleanup, old);
    const address = await MovingAddress.to(old.port);
    cleanup.add(() => address.close());
    const works = await startTwo(address.inFrontOf(old.url), cleanup);
    await works();

    await next.command('REPLICAOF', 'NO', 'ONE');
    await old.command('REPLICAOF', '127.0.0.1', next.port);
    address.target = next.port;
    await works();
  });

  it('under Sentinel, when the primary dies', async ({ cleanup }) => {
    const primary = await startRedis(cleanup);
    await startReplica(cleanup, primary);
    const gone = await Sentinel.watching(cleanup, { main: primary });
    await gone.kill();
    const sentinel = await Sentinel.watching(cleanup, { main: primary });
    const works = await startTwo(urlOf([gone, sentinel]), cleanup);
    await works();

    await until('it knows the replica', () =>
      replyIncludes(sentinel, 'SENTINEL REPLICAS main', 'slave'),
    );
    await primary.kill();
    await works();
  });

  it('as a cluster, when the primary of the queue dies', async ({ cleanup }) => {
    const nodes = await startCluster(cleanup, 3);
    const works = await startTwo(urlOf(nodes.slice(0, 1)), cleanup);
    await works();

    const keys = await Promise.all(nodes.map((node) => node.command('KEYS', '*{queue}*')));
    const primary = nodes[keys.findIndex(({ length }) => length > 0)];
    const replica = await startClusterReplica(cleanup, primary);
    const id = await replica.command('CLUSTER', 'MYID');
    for (const node of nodes)
      await until('all know it', () => replyIncludes(node, 'CLUSTER SLOTS', id));
    await primary.kill();
    await works();
  });

  it('as a cluster of one node, which does not know its own address', async ({ cleanup }) => {
    const works = await startTwo(urlOf(await startCluster(cleanup, 1)), cleanup);
    await works();
  });

  it('for a user whose ACL allows only what the manual names', async ({ cleanup }) => {
    const redis = await startRedis(cleanup);
    await redis.command(
      'ACL',
      'SETUSER',
      ...'app on >p ~tearbar:* &tearbar +@all -@dangerous'.split(' '),
    );
    const works = await startTwo(`redis://app:p@127.0.0.1:${redis.port}`, cleanup);
    await works();
  });

  it('in a set-up that cannot work is refused, with the cure', async ({ cleanup, expect }) => {
    const [one, two] = [await startRedis(cleanup), await startRedis(cleanup)];
    const sentinel = await Sentinel.watching(cleanup, { one, two }, 'of-the-sentinel');
    const cluster = await startRedis(
      cleanup,
      '--cluster-enabled',
      'yes',
      '--cluster-port',
      `${await sparePort()}`,
    );
    const login = '?sentinelPassword=of-the-sentinel';
    for (const [url, message] of [
      [one.url.replace(PASSWORD, 'wrong'), /refuses the login/],
      [`redis://127.0.0.1:${one.port}`, /refuses the login/],
      [`${one.url}/99`, /no database 99/],
      [`${cluster.url}/2`, /only database 0/],
      [urlOf([one, two]), /Name only the primary/],
      [urlOf([sentinel]), /sentinelPassword=/],
      [urlOf([sentinel], login), /watches (one, two|two, one).*\?name=NAME/],
      [urlOf([sentinel], `${login}&name=three`), /\?name=NAME/],
    ]) {
      await expect(open(url), url).rejects.toThrow(message);
    }
    const works = await startTwo(urlOf([sentinel], `${login}&name=two`), cleanup);
    await works();
    expect(await one.command('DBSIZE')).toBe(0);
  });
});
