import type { ConnectionOptions } from 'node:tls';
import { Database } from '@tearbar/database';
import { PrinterRepository, PresenceRepository } from '@tearbar/fleet';
import { AcceptanceService, Dispatcher, NewJobRepository, JobRepository } from '@tearbar/jobs';
import { Bus, postgresRelay, redisRelay } from '@tearbar/bus';
import { BrokerClient } from '@tearbar/broker';
import { RateLimiter } from '@tearbar/rate-limit';
import { postgresBackend, redisBackend, TaskQueue } from '@tearbar/queue';
import { RedisConnection } from '@tearbar/redis';
import type { Cleanup, Log } from '@tearbar/runtime';
import type { WorkerPool } from '@tearbar/workers';
import { AgentTasks } from './agent-tasks';
import { Health } from './health/health';
import { Metrics } from './health/metrics';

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
  health: Health;
  metrics: Metrics;
  printerRepository: PrinterRepository;
  presence: PresenceRepository;
  jobs: JobRepository;
  /** The broker role, when it runs alone, has none of these. */
  mqtt?: BrokerClient;
  dispatcher?: Dispatcher;
  agentTasks?: AgentTasks;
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

  const redis = redisUrl === undefined ? undefined : await RedisConnection.open(redisUrl, log);
  cleanup.add(() => redis?.close());

  const relay = alone ? undefined : redis ? redisRelay(redis) : postgresRelay(database, log);
  const bus = new Bus(relay);
  cleanup.add(() => bus.close());

  const backend = redis ? redisBackend(redis) : await postgresBackend(databaseUrl, log);
  const tasks = new TaskQueue(backend, log);
  cleanup.add(() => tasks.close());

  const health = new Health(database, tasks, log);
  return {
    log,
    database,
    bus,
    tasks,
    limiter: new RateLimiter(redis),
    health,
    metrics: new Metrics(database, tasks, health),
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
  await mqtt.waitForConnection();
  const { database, tasks, bus } = services;
  const dispatcher = new Dispatcher(database, mqtt, bus);
  const acceptance = new AcceptanceService(new NewJobRepository(database), dispatcher, tasks, bus);
  const agentTasks = new AgentTasks(dispatcher, services.printerRepository, mqtt);
  tasks.fallBackOn((task) => agentTasks.run(task));
  return { ...services, mqtt, dispatcher, agentTasks, acceptance };
}
