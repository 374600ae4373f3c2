/** Opens BullMQ's queues and workers, on PostgreSQL or on Redis. */
import { openPool } from '@tearbar/database';
import { createPostgresBackend, DEFAULT_SCHEMA, Queue, runMigrations, Worker } from 'bullmq';
import { impatientRedis, redisOptions } from '@tearbar/redis';

export type Backend = { postgres: string } | { redis: string };

export type BullQueue = Pick<
  Queue<string[]>,
  'add' | 'getWaitingCount' | 'waitUntilReady' | 'close'
>;

export interface BullWorker {
  waitUntilReady(): Promise<unknown>;
  run(): Promise<void>;
  close(): Promise<void>;
}

type Handler = (task: { name: string; data: string[] }) => Promise<void>;
type OnError = (error: Error) => void;

/** A worker keeps one of its connections to listen on. */
const CONNECTIONS = { queue: 2, worker: 3 };
const PREFIX = 'tearbar';
const RETRY_MS = 500;

/** Creates or upgrades BullMQ's tables. It locks, so replicas may start together. */
export async function migrateQueues(url: string): Promise<void> {
  const pool = poolOf(url, 1);
  try {
    const client = await pool.connect();
    await runMigrations(client).finally(() => client.release());
  } finally {
    await pool.end();
  }
}

export function openQueue(backend: Backend, name: string, onError: OnError): BullQueue {
  if ('redis' in backend) {
    // A connection of our own, because BullMQ cannot end its own while Redis is away.
    const connection = impatientRedis(backend.redis).on('error', onError);
    // A queue that finds no Redis for its version check stays broken for good.
    const unchecked = { skipWaitingForReady: true, skipVersionCheck: true };
    const queue = new Queue<string[]>(name, { prefix: PREFIX, connection, ...unchecked });
    return senderOf(queue.on('error', onError), () => connection.disconnect());
  }
  const connection = poolOf(backend.postgres, CONNECTIONS.queue);
  const queue = new Queue(name, { connection }, createPostgresBackend).on('error', onError);
  return senderOf(queue as BullQueue, () => connection.end());
}

function senderOf(queue: BullQueue, endConnection: () => unknown): BullQueue {
  return {
    add: queue.add.bind(queue),
    getWaitingCount: () => queue.getWaitingCount(),
    waitUntilReady: () => queue.waitUntilReady(),
    close: () => queue.close().finally(endConnection),
  };
}

export function openWorker(
  backend: Backend,
  name: string,
  concurrency: number,
  handle: Handler,
  onError: OnError,
): BullWorker {
  const options = {
    concurrency,
    autorun: false,
    // The tracker has long sent a new task by the time that BullMQ finds a stalled one.
    maxStalledCount: 0,
    // BullMQ calls this internal, but by default takes no task for 15 s after a lost connection.
    runRetryDelay: RETRY_MS,
  };
  if ('redis' in backend) {
    const connection = { url: backend.redis, ...redisOptions(backend.redis) };
    const worker = new Worker(name, handle, { ...options, prefix: PREFIX, connection });
    return worker.on('error', onError);
  }
  const connection = poolOf(backend.postgres, CONNECTIONS.worker);
  const worker = new Worker(name, handle, { ...options, connection }, createPostgresBackend);
  worker.on('error', onError);
  return {
    waitUntilReady: () => worker.waitUntilReady(),
    run: () => worker.run(),
    close: () => worker.close().finally(() => (connection.ending ? undefined : connection.end())),
  };
}

/** A pool of our own, because those that BullMQ opens listen for errors too late. */
function poolOf(url: string, max: number): ReturnType<typeof openPool> {
  // A task is a hint, so its commit need not wait for the disk.
  const settings = `SET search_path = ${DEFAULT_SCHEMA}; SET synchronous_commit = off`;
  return openPool({ connectionString: url, max }, settings);
}
