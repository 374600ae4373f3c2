import type { Database } from '@tearbar/database';
import { activeStates } from '@tearbar/jobs';
import type { TaskQueue } from '@tearbar/queue';
import { printerStates } from '@tearbar/protocol';
import { within } from '@tearbar/runtime';
import { collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import { countFleet, type FleetCount } from './fleet-counts.repository';
import type { Health } from './health';

const ANSWER_MS = 3000;

/** One process's Prometheus metrics. Those of the whole deployment are read at each scrape. */
export class Metrics {
  readonly registry = new Registry();
  private readonly up = this.gauge('service_up', 'Whether it works for this process.', 'service');
  private readonly queue = this.gauge('queue_depth', 'Tasks that wait for a renderer.');
  private readonly counts: Record<FleetCount['gauge'], Gauge> = {
    jobs: this.gauge('jobs', 'Jobs that are due and unfinished.', 'state'),
    oldest: this.gauge('oldest_job_seconds', 'The longest that a job has been in it.', 'state'),
    printers: this.gauge('printers', 'Printers by state.', 'state'),
    agents: this.gauge('agents', 'Enrolled agents.', 'state'),
    reasons: this.gauge('printers_by_reason', 'Printers that give this reason.', 'reason'),
  };
  private scraped = false;

  constructor(
    private readonly database: Database,
    private readonly tasks: TaskQueue,
    private readonly health: Health,
  ) {}

  async text(): Promise<string> {
    // Sampling the event loop costs a little, which a process that nobody watches is spared.
    if (!this.scraped) collectDefaultMetrics({ register: this.registry });
    this.scraped = true;
    const ask = <T>(work: Promise<T>): Promise<T | undefined> =>
      within(ANSWER_MS, work).catch(() => undefined);
    // Counted before the health check, which adds a task of its own.
    const waiting = await ask(this.tasks.waiting());
    const [rows, findings] = await Promise.all([
      ask(countFleet(this.database)),
      this.health.check(),
    ]);

    this.up.reset();
    for (const [service, problem] of Object.entries(findings))
      this.up.set({ service }, Number(problem === null));
    if (waiting === undefined) this.queue.remove({});
    else this.queue.set(waiting);
    for (const gauge of Object.values(this.counts)) gauge.reset();
    if (rows) this.startAtZero();
    for (const { gauge, label, value } of rows ?? []) this.counts[gauge].labels(label).set(value);
    return this.registry.metrics();
  }

  private startAtZero(): void {
    const { jobs, oldest, printers, agents } = this.counts;
    for (const state of activeStates) for (const gauge of [jobs, oldest]) gauge.set({ state }, 0);
    for (const state of printerStates) printers.set({ state }, 0);
    for (const state of ['online', 'offline']) agents.set({ state }, 0);
  }

  private gauge(name: string, help: string, ...labelNames: string[]): Gauge {
    return new Gauge({ name: `tearbar_${name}`, help, labelNames, registers: [this.registry] });
  }
}
