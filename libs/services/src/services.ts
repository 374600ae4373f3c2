import type { ConnectionOptions } from 'node:tls';
import { Database } from '@tearbar/database';
import { PrinterRepository, PresenceRepository } from '@tearbar/fleet';
import { AcceptanceService, Dispatcher, NewJobRepository, JobRepository } from '@tearbar/jobs';
import { Bus, postgresRelay, redisRelay } from '@tearbar/bus';
import { BrokerClient } from '@tearbar/broker';
import { RateLimiter } from '@tearbar/rate-limit';
import { TaskQueue } from '@tearbar/queue';
import type { Cleanup, Log } from '@tearbar/runtime';
import type { WorkerPool } from '@tearbar/workers';
import { Metrics } from './metrics';

const ANSWER_MS = 10_000;

export interface ServiceSettings {
  databaseUrl: string;
  redisUrl?: string;
  /** Whether this is the only server process, as it is with the embedded database. */
  alone: boolean;
}

/** What the roles of one process share. */
export interface Services {
  log: Log;
  database: Database;
  bus: Bus;
  tasks: TaskQueue;
  limiter: RateLimiter;
  metrics: Metrics;
  printerRepository: PrinterRepository;
  presence: PresenceRepository;
  jobs: JobRepository;
  /** The broker role, when it runs alone, has none of these. */
  mqtt?: BrokerClient;
  dispatcher?: Dispatcher;
  acceptance?: AcceptanceService;
  /** Only the API and the renderer have it. */
  workers?: WorkerPool;
}

export async function connectServices(
  { databaseUrl, redisUrl, alone }: ServiceSettings,
  log: Log,
  cleanup: Cleanup,
): Promise<Services> {
  const database = new Database(databaseUrl, ANSWER_MS);
  cleanup.add(() => database.close());

  const relay = alone
    ? undefined
    : redisUrl
      ? redisRelay(redisUrl, log)
      : postgresRelay(database, log);
  const bus = new Bus(relay);
  cleanup.add(() => bus.close());

  const tasks = await TaskQueue.open(
    redisUrl ? { redis: redisUrl } : { postgres: databaseUrl },
    log,
  );
  cleanup.add(() => tasks.close());

  const limiter = new RateLimiter(log, redisUrl);
  cleanup.add(() => limiter.close());

  return {
    log,
    database,
    bus,
    tasks,
    limiter,
    metrics: new Metrics(database, tasks),
    printerRepository: new PrinterRepository(database),
    presence: new PresenceRepository(database, bus),
    jobs: new JobRepository(database, tasks, bus),
  };
}

export async function withBroker(
  services: Services,
  { url, shares, tls }: { url: string; shares: boolean; tls?: ConnectionOptions },
  cleanup: Cleanup,
): Promise<Services> {
  const mqtt = new BrokerClient(url, services.log, shares, tls);
  cleanup.add(() => mqtt.close());
  services.metrics.watchBroker(mqtt);
  await mqtt.settle();
  const { database, tasks, bus } = services;
  const dispatcher = new Dispatcher(database, mqtt, bus);
  const acceptance = new AcceptanceService(new NewJobRepository(database), dispatcher, tasks, bus);
  return { ...services, mqtt, dispatcher, acceptance };
}
