import type { Database } from '@tearbar/database';
import { activeStates } from '@tearbar/jobs';
import type { BrokerClient } from '@tearbar/broker';
import type { TaskQueue } from '@tearbar/queue';
import { printerStates } from '@tearbar/protocol';
import { within } from '@tearbar/runtime';
import { collectDefaultMetrics, Gauge, Registry } from 'prom-client';

const ANSWER_MS = 3000;
/** Agents choose their reasons, and each would be a time series. */
const MOST_REASONS = 100;

const CENSUS = `
  SELECT 'jobs' AS gauge, state AS label, count(*)::float AS value
  FROM jobs WHERE finished_at IS NULL AND position IS NOT NULL GROUP BY state
  UNION ALL
  SELECT 'oldest', state, extract(epoch FROM now() - min(greatest(changed_at, due_at)))::float
  FROM jobs WHERE finished_at IS NULL AND position IS NOT NULL GROUP BY state
  UNION ALL
  SELECT 'printers', state, count(*) FROM printers GROUP BY state
  UNION ALL
  SELECT 'agents', CASE WHEN online THEN 'online' ELSE 'offline' END, count(*)
  FROM agents WHERE password_hash IS NOT NULL GROUP BY online
  UNION ALL
  (SELECT 'reasons', reason, count(*) FROM printers, unnest(reasons) reason
   GROUP BY reason ORDER BY 3 DESC LIMIT ${MOST_REASONS})`;

type Counted = 'jobs' | 'oldest' | 'printers' | 'agents' | 'reasons';

/** One process's Prometheus metrics. Those of the whole deployment are read at each scrape. */
export class Metrics {
  readonly registry = new Registry();
  private readonly up = this.gauge('service_up', 'Whether this process reaches it.', 'service');
  private readonly queue = this.gauge('queue_depth', 'Tasks that wait for a renderer.');
  private readonly census: Record<Counted, Gauge> = {
    jobs: this.gauge('jobs', 'Jobs that are due and unfinished.', 'state'),
    oldest: this.gauge('oldest_job_seconds', 'The longest that a job has been in it.', 'state'),
    printers: this.gauge('printers', 'Printers by state.', 'state'),
    agents: this.gauge('agents', 'Enrolled agents.', 'state'),
    reasons: this.gauge('printers_by_reason', 'Printers that give this reason.', 'reason'),
  };
  private mqtt?: BrokerClient;
  private scraped = false;

  constructor(
    private readonly database: Database,
    private readonly tasks: TaskQueue,
  ) {}

  watchBroker(mqtt: BrokerClient): void {
    this.mqtt = mqtt;
  }

  async text(): Promise<string> {
    // Sampling the event loop costs a little, which a process that nobody watches is spared.
    if (!this.scraped) collectDefaultMetrics({ register: this.registry });
    this.scraped = true;
    const ask = <T>(work: Promise<T>): Promise<T | undefined> =>
      within(ANSWER_MS, work).catch(() => undefined);
    const [rows, waiting] = await Promise.all([
      ask(this.database.query<{ gauge: Counted; label: string; value: number }>(CENSUS)),
      ask(this.tasks.waiting()),
    ]);

    this.up.labels('database').set(Number(rows !== undefined));
    this.up.labels('queue').set(Number(waiting !== undefined));
    if (this.mqtt) this.up.labels('broker').set(Number(this.mqtt.connectedAt !== undefined));
    if (waiting === undefined) this.queue.remove({});
    else this.queue.set(waiting);
    for (const gauge of Object.values(this.census)) gauge.reset();
    if (rows) this.startAtZero();
    for (const { gauge, label, value } of rows ?? []) this.census[gauge].labels(label).set(value);
    return this.registry.metrics();
  }

  private startAtZero(): void {
    const { jobs, oldest, printers, agents } = this.census;
    for (const state of activeStates) for (const gauge of [jobs, oldest]) gauge.set({ state }, 0);
    for (const state of printerStates) printers.set({ state }, 0);
    for (const state of ['online', 'offline']) agents.set({ state }, 0);
  }

  private gauge(name: string, help: string, ...labelNames: string[]): Gauge {
    return new Gauge({ name: `tearbar_${name}`, help, labelNames, registers: [this.registry] });
  }
}
