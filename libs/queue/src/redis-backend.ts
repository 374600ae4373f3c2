import type { RedisConnection } from '@tearbar/redis';
import { Queue, Worker } from 'bullmq';
import { type Backend, ignore, QUEUE_NAME } from './backend';

/** The braces put all of the queue's keys in one slot, as its scripts need on a cluster. */
const PREFIX = 'tearbar:{queue}';

export function redisBackend(redis: RedisConnection): Backend {
  // A queue that loses Redis during its check of the version stays broken for good.
  const options = { prefix: PREFIX, skipVersionCheck: true };
  let queue: Queue<string[]> | undefined;
  return {
    queue: () => {
      const connection = redis.ready();
      queue ??= new Queue<string[]>(QUEUE_NAME, {
        ...options,
        connection,
        skipWaitingForReady: true,
      }).on('error', ignore);
      return queue;
    },
    openWorker: (process, settings) => {
      const connection = redis.newBlockingClient();
      const worker = new Worker(QUEUE_NAME, process, { ...options, ...settings, connection });
      connection.on('end', () => worker.emit('error', new Error('Redis closed the connection.')));
      return { worker, disconnect: () => connection.disconnect() };
    },
    close: async () => queue?.close(),
  };
}
