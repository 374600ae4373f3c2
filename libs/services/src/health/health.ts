import type { BrokerClient } from '@tearbar/broker';
import { codeOf, type Database, READ_ONLY } from '@tearbar/database';
import type { TaskQueue } from '@tearbar/queue';
import { type Log, Outage, repeat, within } from '@tearbar/runtime';
import { diagnosis } from './diagnosis';
import { ProcessRepository } from './process.repository';

const CHECK_EVERY_MS = 5000;
const DATABASE_MS = 5000;
/** A load balancer soon gives up, so a slow queue is reported as it was last seen. */
const QUEUE_MS = 500;
const LEAVE_MS = 1000;
const NEEDED_ROLES = ['renderer', 'tracker'] as const;

export const serviceNames = ['database', 'queue', 'broker', ...NEEDED_ROLES] as const;
export type Service = (typeof serviceNames)[number];

/** For each service that could be tried, what is wrong with it, or null. */
export type Findings = Partial<Record<Service, string | null>>;

export interface Readiness {
  /** With `unavailable` no job is accepted. With `degraded` one is, but it may print late. */
  status: 'ok' | 'degraded' | 'unavailable';
  problems?: { service: Service; detail: string }[];
}

/**
 * A process that can accept a job stays in its load balancer. All replicas share the queue and the
 * broker, so taking them out for those would turn late tickets into refused ones. A monitor asks
 * with the parameter `strict`, and then hears of any problem.
 */
export function isReady(status: Readiness['status'], strict?: string): status is 'ok' | 'degraded' {
  return status === 'ok' || (status === 'degraded' && (strict ?? 'false') === 'false');
}

/** Callers that come while `work` runs share its result, so that many checks cost no more than one. */
function shared<T>(work: () => Promise<T>): () => Promise<T> {
  let running: Promise<T> | undefined;
  return () => (running ??= work().finally(() => (running = undefined)));
}

/** Tries what printing needs: a write to the database, a task, the broker, and the other roles. */
export class Health {
  private readonly processes: ProcessRepository;
  private readonly outage: Outage;
  private roles: string[] = [];
  private mqtt?: BrokerClient;
  private wasReadOnly = false;
  private queueProblem: string | null = null;

  constructor(
    private readonly database: Database,
    private readonly tasks: TaskQueue,
    log: Log,
  ) {
    this.processes = new ProcessRepository(database);
    this.outage = new Outage(log, 'Writing to the database');
  }

  /** Tells the other processes that these roles run here, until the returned function is called. */
  async start(roles: string[], mqtt?: BrokerClient): Promise<() => Promise<void>> {
    [this.roles, this.mqtt] = [roles, mqtt];
    await this.check();
    const checking = repeat(CHECK_EVERY_MS, async () => void (await this.check()));
    return async () => {
      this.roles = [];
      const leaving = checking.stop().then(() => this.processes.remove());
      await within(LEAVE_MS, leaving).catch(() => undefined);
    };
  }

  async check(): Promise<Findings> {
    const [findings] = await Promise.all([this.tryDatabase(), within(QUEUE_MS, this.tryQueue())]);
    return {
      ...findings,
      ...(this.tasks.exists && { queue: this.queueProblem }),
      ...(this.mqtt && { broker: this.hasBroker ? null : diagnosis.broker }),
    };
  }

  async readiness(): Promise<Readiness> {
    const findings = await this.check();
    const problems = serviceNames.flatMap((service) => {
      const detail = findings[service];
      return detail ? { service, detail } : [];
    });
    if (problems.length === 0) return { status: 'ok' };
    return { status: findings.database ? 'unavailable' : 'degraded', problems };
  }

  private get hasBroker(): boolean {
    return this.mqtt?.connectedAt !== undefined;
  }

  private readonly tryDatabase = shared(async (): Promise<Findings> => {
    const { hasBroker } = this;
    try {
      const running = await within(
        DATABASE_MS,
        this.processes.heartbeat(hasBroker ? this.roles : []),
      );
      if (!running) throw new Error('It does not answer.');
      // A connection that was opened meanwhile may lead to the old primary, or be read-only for life.
      if (this.wasReadOnly) this.database.renewConnections();
      this.wasReadOnly = false;
      this.outage.over();

      const findings: Findings = { database: null };
      // While the broker is away no role has it, and naming them would only hide the cause.
      if (hasBroker)
        for (const role of NEEDED_ROLES)
          findings[role] = running.has(role) ? null : diagnosis[role];
      return findings;
    } catch (error) {
      this.wasReadOnly ||= codeOf(error) === READ_ONLY;
      this.outage.failed(error);
      return { database: diagnosis.database(error) };
    }
  });

  private readonly tryQueue = shared(async (): Promise<void> => {
    this.queueProblem = await this.tasks.probe().then(() => null, diagnosis.queue);
  });
}
