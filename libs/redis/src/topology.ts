/** Finds out what runs at REDIS_URL, so that nobody has to say. */
import { messageOf } from '@tearbar/runtime';
import { Redis, ReplyError } from 'ioredis';
import { type Login, type Node, type RedisAddress, tlsForNode } from './address';

const ANSWER_MS = 3000;
const REFUSED_LOGIN = /^(WRONGPASS|NOAUTH|ERR invalid password)/;

export type Topology =
  | { kind: 'server'; node: Node }
  | { kind: 'cluster' }
  | { kind: 'sentinel'; name: string; login: Login };

/** REDIS_URL cannot work as it is written, however long one waits. */
export class RedisSetupError extends Error {}

export async function discoverTopology(address: RedisAddress): Promise<Topology> {
  const failures: unknown[] = [];
  for (const node of address.nodes) {
    try {
      return await askNode(address, node);
    } catch (error) {
      failures.push(error);
    }
  }
  throw failures.find((error) => error instanceof RedisSetupError) ?? failures[0];
}

async function askNode(address: RedisAddress, node: Node): Promise<Topology> {
  try {
    return await askWithLogin(address, node, address.sentinelLogin ?? address.login);
  } catch (cause) {
    if (!REFUSED_LOGIN.test(messageOf(cause))) throw cause;
    // Sentinels are often open, and know nothing of the users of the servers that they watch.
    const open = await askWithLogin(address, node, {}).catch(() => undefined);
    if (open?.kind === 'sentinel') return open;
    throw new RedisSetupError(
      'Redis refuses the login in REDIS_URL. Check its user and password, and percent-encode their ' +
        'punctuation. Sentinels with a password of their own need ?sentinelPassword=PASSWORD.',
      { cause },
    );
  }
}

async function askWithLogin(address: RedisAddress, node: Node, login: Login): Promise<Topology> {
  const redis = new Redis({
    ...{ ...address.options, ...node, ...login },
    tls: tlsForNode(address, node),
    lazyConnect: true,
    enableReadyCheck: false,
    retryStrategy: null,
    connectTimeout: ANSWER_MS,
    commandTimeout: ANSWER_MS,
  });
  // The promise says only that the connection closed. The event says why.
  let fault: unknown;
  redis.on('error', (error) => (fault ??= error));
  /** Undefined if this kind of server does not have the command. */
  const ask = (command: string, argument: string): Promise<unknown> =>
    redis.call(command, argument).catch((error: unknown) => {
      if (error instanceof ReplyError && /^(ERR|NOPERM)/.test(messageOf(error))) return undefined;
      throw error;
    });
  try {
    await redis.connect();
    const primaries = await ask('SENTINEL', 'MASTERS');
    if (Array.isArray(primaries))
      return { kind: 'sentinel', name: choosePrimary(primaries as string[][], address), login };
    const slots = await ask('CLUSTER', 'SLOTS');
    if (Array.isArray(slots)) return clusterTopology(slots as SlotRange[], node, address);
    if (address.db !== 0 && !(await ask('SELECT', String(address.db))))
      throw new RedisSetupError(
        `Redis has no database ${address.db}. Choose another in REDIS_URL.`,
      );
    if (address.nodes.length === 1) return { kind: 'server', node };
    throw new RedisSetupError(
      'REDIS_URL lists several hosts, but they are neither Sentinels nor a cluster. Name only the primary.',
    );
  } catch (error) {
    throw fault ?? error;
  } finally {
    redis.disconnect();
  }
}

type SlotRange = [from: number, to: number, primary: [host: string | null, port: number]];

function clusterTopology(slots: SlotRange[], node: Node, { db }: RedisAddress): Topology {
  if (db !== 0)
    throw new RedisSetupError(
      'A Redis cluster has only database 0. Take the number off REDIS_URL.',
    );
  if (slots.length === 0) throw new Error('CLUSTERDOWN The cluster has not been given its slots.');
  const primaries = slots.map(([, , primary]) => primary);
  if (primaries.every(([host]) => host)) return { kind: 'cluster' };
  // A node that has never met another does not know its own address, and ioredis then passes it over.
  if (new Set(primaries.map(String)).size === 1) return { kind: 'server', node };
  throw new RedisSetupError(
    "The Redis cluster does not tell its nodes' addresses. Set cluster-preferred-endpoint-type to ip or hostname.",
  );
}

/** Each primary comes as a list of its fields' names and values. */
function choosePrimary(primaries: string[][], { name }: RedisAddress): string {
  const names = primaries.map((fields) => fields[fields.indexOf('name') + 1] ?? '');
  const chosen = name ?? (names.length === 1 ? names[0] : undefined);
  if (chosen !== undefined && names.includes(chosen)) return chosen;
  throw new RedisSetupError(
    `REDIS_URL leads to a Sentinel that watches ${names.join(', ') || 'no primary'}. ` +
      'Name the one to use with ?name=NAME.',
  );
}
