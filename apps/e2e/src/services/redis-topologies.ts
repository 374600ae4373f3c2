/** The system's Redis under Sentinel and as a cluster, each with replicas to fail over to. */
import { type ChildProcess, spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Cleanup } from '@tearbar/runtime';
import { sparePort } from '@tearbar/testing';
import { until } from '../harness';
import { RedisServer } from '../harness/fleet';

export const PASSWORD = 'of-the-data';
const SLOTS = 16_384;

export async function startRedis(cleanup: Cleanup, ...args: string[]): Promise<RedisServer> {
  const redis = new RedisServer(await sparePort(), PASSWORD);
  redis.args = ['--masterauth', PASSWORD, '--repl-diskless-sync-delay', '0', ...args];
  cleanup.add(() => redis.kill().then(() => redis.stop()));
  await redis.start();
  return redis;
}

export const replyIncludes = async (
  redis: RedisServer,
  command: string,
  text: string,
): Promise<boolean> => {
  const [name = '', ...args] = command.split(' ');
  return String(await redis.command(name, ...args)).includes(text);
};

export async function startReplica(cleanup: Cleanup, primary: RedisServer): Promise<RedisServer> {
  const replica = await startRedis(cleanup, '--replicaof', '127.0.0.1', `${primary.port}`);
  await until('the replica follows', () => replyIncludes(replica, 'INFO', 'master_link_status:up'));
  return replica;
}

export class Sentinel extends RedisServer {
  protected override readonly ready = /\+monitor/;
  private lines: string[] = [];

  /** It watches each of `primaries` under its name. With no password, it lets anyone in. */
  static async watching(
    cleanup: Cleanup,
    primaries: Record<string, RedisServer>,
    password = '',
  ): Promise<Sentinel> {
    const sentinel = new Sentinel(await sparePort(), password);
    sentinel.lines = Object.entries(primaries).flatMap(([name, { port }]) => [
      `sentinel monitor ${name} 127.0.0.1 ${port} 1`,
      `sentinel auth-pass ${name} ${PASSWORD}`,
      `sentinel down-after-milliseconds ${name} 3000`,
      `sentinel failover-timeout ${name} 5000`,
    ]);
    cleanup.add(() => sentinel.stop());
    await sentinel.start();
    return sentinel;
  }

  protected override launch(): ChildProcess {
    const lines = ['bind 127.0.0.1', `port ${this.port}`, `requirepass "${this.password}"`];
    const file = join(this.folder, 'sentinel.conf');
    writeFileSync(file, [...lines, ...this.lines].join('\n'));
    return spawn('redis-server', [file, '--sentinel'], { cwd: this.folder });
  }
}

/** A cluster whose slots are dealt out evenly among `size` primaries. */
export async function startCluster(cleanup: Cleanup, size: number): Promise<RedisServer[]> {
  const nodes: RedisServer[] = [];
  for (let i = 0; i < size; i++) {
    const node = await startClusterNode(cleanup, nodes[0]);
    const [from, to] = [i, i + 1].map((n) => Math.floor((n * SLOTS) / size)) as [number, number];
    await node.command('CLUSTER', 'ADDSLOTSRANGE', from, to - 1);
    nodes.push(node);
  }
  for (const node of nodes)
    await until('the cluster is up', () => replyIncludes(node, 'CLUSTER INFO', 'cluster_state:ok'));
  return nodes;
}

export async function startClusterReplica(
  cleanup: Cleanup,
  primary: RedisServer,
): Promise<RedisServer> {
  const replica = await startClusterNode(cleanup, primary);
  const id = String(await primary.command('CLUSTER', 'MYID'));
  await until('it knows its primary', () => replyIncludes(replica, 'CLUSTER NODES', id));
  await replica.command('CLUSTER', 'REPLICATE', id);
  await until('the replica follows', () => replyIncludes(replica, 'INFO', 'master_link_status:up'));
  return replica;
}

async function startClusterNode(cleanup: Cleanup, peer?: RedisServer): Promise<RedisServer> {
  const busPort = await sparePort();
  const node = await startRedis(
    cleanup,
    ...['--cluster-enabled', 'yes', '--cluster-port', `${busPort}`],
    ...['--cluster-node-timeout', '3000'],
  );
  await peer?.command('CLUSTER', 'MEET', '127.0.0.1', node.port, busPort);
  return node;
}
