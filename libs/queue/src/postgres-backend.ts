import { codeOf, nameForSchema, NO_PRIVILEGE, Pool } from '@tearbar/database';
import { type Log, messageOf } from '@tearbar/runtime';
import { createPostgresBackend, DEFAULT_SCHEMA, Queue, runMigrations, Worker } from 'bullmq';
import { type Backend, type BullQueue, ignore, QUEUE_NAME } from './backend';

/** A worker keeps one of its connections to listen on. */
const CONNECTIONS = { queue: 2, worker: 3 };
const ANSWER_MS = 10_000;

/** There is no queue if the role may not have BullMQ's tables, which need a schema of their own. */
export async function postgresBackend(url: string, log: Log): Promise<Backend | undefined> {
  try {
    await migrateQueue(url);
  } catch (error) {
    if (codeOf(error) !== NO_PRIVILEGE) throw error;
    log.warn(
      `The queue needs the schema "${DEFAULT_SCHEMA}": ${messageOf(error)}. Tearbar runs without a ` +
        'queue, so some jobs print a little later. Set REDIS_URL, or let the role create that ' +
        'schema with GRANT CREATE ON DATABASE.',
    );
    return undefined;
  }

  // Deployments in other schemas of this database use the same tables.
  const name = nameForSchema(QUEUE_NAME, url);
  const pool = openPool(url, CONNECTIONS.queue);
  const queue = new Queue(name, { connection: pool }, createPostgresBackend).on('error', ignore);
  const close = (): Promise<void> => queue.close().finally(() => pool.end());
  await queue.waitUntilReady().catch(async (error: unknown) => {
    await close();
    throw error;
  });
  return {
    queue: () => queue as BullQueue,
    openWorker: (process, settings) => {
      const connection = openPool(url, CONNECTIONS.worker);
      const worker = new Worker(name, process, { ...settings, connection }, createPostgresBackend);
      return { worker, disconnect: () => connection.end() };
    },
    close,
  };
}

/** Creates or upgrades BullMQ's tables. It locks, so replicas may start together. */
async function migrateQueue(url: string): Promise<void> {
  const pool = openPool(url, 1);
  try {
    const client = await pool.connect();
    await runMigrations(client).finally(() => client.release());
  } finally {
    await pool.end();
  }
}

/** A pool of our own, because those that BullMQ opens listen for errors too late. */
function openPool(url: string, max: number): Pool {
  // A task is a hint, so its commit need not wait for the disk.
  const settings = { search_path: DEFAULT_SCHEMA, synchronous_commit: 'off' };
  return new Pool(url, { max, settings, answerMs: ANSWER_MS });
}
