import type { Database, Prisma } from '@tearbar/database';
import type { Bus } from '@tearbar/bus';
import type { TaskQueue } from '@tearbar/queue';
import { Batcher } from '@tearbar/runtime';
import { JOB_SELECT, jobColumns } from './columns';
import { isFinal, type Job, type JobHistoryData } from './job';
import { decide, type JobEvent, TAIL } from './lifecycle';

const JOB_COLUMNS = jobColumns().names;
/** The lifecycle changes neither of these two, which may be large. */
const UNSAVED = ['metadata', 'warnings'] as const;

const BY_ID = `SELECT ${JOB_COLUMNS} FROM jobs WHERE id = ANY($1)`;

/** By store, because an agent may still hold jobs of a printer that has moved to its neighbour. */
const OF_AGENTS = `
  SELECT j.*, coalesce(j.agent_id, p.agent_id) AS agent FROM printers p,
    LATERAL (SELECT ${JOB_COLUMNS} FROM jobs WHERE finished_at IS NULL AND printer_id = p.id OFFSET 0) j
  WHERE p.store_id = ANY(ARRAY(SELECT store_id FROM agents WHERE id = ANY($1)))
  ORDER BY position`;

/**
 * Saves the jobs that nobody has changed since they were read, with their history. Every statement
 * that locks several jobs or queues does so in the order of their ids, so none can deadlock.
 */
const SAVE = `
  WITH next AS (
    SELECT * FROM jsonb_to_recordset($1) AS (
      ${jobColumns(...UNSAVED).definitions},
      was bigint, turn int, final boolean, "retryAfresh" boolean, history jsonb)
  ), unchanged AS MATERIALIZED (
    SELECT next.* FROM next JOIN jobs USING (id, version) ORDER BY id FOR UPDATE OF jobs
  ), placed AS MATERIALIZED (
    SELECT id, next_position("printerId") AS position
    FROM (SELECT * FROM unchanged WHERE position = ${TAIL} ORDER BY "printerId", was, turn) joining
  ), saved AS (
    UPDATE jobs j SET
      ${jobColumns(...UNSAVED, 'id', 'storeId', 'version', 'position').assignments('n')},
      version = j.version + 1, position = coalesce(placed.position, n.position),
      finished_at = CASE WHEN n.final THEN n."changedAt" END,
      retry_at = CASE WHEN NOT n."retryAfresh" THEN j.retry_at END
    FROM unchanged n LEFT JOIN placed USING (id)
    WHERE j.id = n.id
    RETURNING j.id, j.store_id, n.history
  ), recorded AS (
    INSERT INTO events (type, store_id, subject, data, at)
    SELECT 'job.' || (entry.data ->> 'state'), store_id, id, entry.data, entry.at
    FROM saved, jsonb_to_recordset(history) AS entry (data jsonb, at timestamptz)
  )
  SELECT id FROM saved`;

interface Change {
  job: string;
  event: JobEvent;
}

interface Update {
  before: Job;
  after: Job;
  history: { data: JobHistoryData; at: Date }[];
}

/** Reads jobs, and is the one way to change them by their lifecycle. */
export class JobRepository {
  private readonly reads = new Batcher(async (ids: string[]) => {
    const jobs = await this.read(ids);
    return ids.map((id) => jobs.get(id));
  });
  private readonly agents = new Batcher(async (agents: string[]) => {
    const jobs = await this.database.jobPool.query<Job & { agent: string }>(OF_AGENTS, agents);
    return agents.map((id) => jobs.filter(({ agent }) => agent === id));
  });
  private readonly changes = new Batcher((changes: Change[]) => this.applyAll(changes), 500);

  constructor(
    private readonly database: Database,
    private readonly tasks: TaskQueue,
    private readonly bus: Bus,
  ) {}

  get(id: string): Promise<Job | undefined> {
    return this.reads.add(id);
  }

  /** The unfinished jobs that `agent` holds or is to be offered, in the order of their queues. */
  ofAgent(agent: string): Promise<Job[]> {
    return this.agents.add(agent);
  }

  async findMany(
    query: Pick<Prisma.JobFindManyArgs, 'where' | 'orderBy' | 'take'>,
  ): Promise<Job[]> {
    const rows = await this.database.prisma.job.findMany({ select: JOB_SELECT, ...query });
    return rows.map((row) =>
      Object.assign(row as unknown as Job, {
        position: row.position === null ? null : Number(row.position),
      }),
    );
  }

  /** What was posted, unless it has been erased. */
  async contentOf(id: string): Promise<Buffer | undefined> {
    const select = { content: true };
    const { content } =
      (await this.database.prisma.job.findUnique({ where: { id }, select })) ?? {};
    return content ? Buffer.from(content.buffer, content.byteOffset, content.length) : undefined;
  }

  /** Resolves with the job once the change is committed. Events apply in the order of the calls. */
  apply(job: string, event: JobEvent): Promise<Job | undefined> {
    return this.changes.add({ job, event });
  }

  private async read(ids: string[]): Promise<Map<string, Job>> {
    const jobs = await this.database.jobPool.query<Job>(BY_ID, ids);
    return new Map(jobs.map((job) => [job.id, job]));
  }

  private async applyAll(changes: Change[]): Promise<(Job | undefined)[]> {
    const results = new Map<string, Job>();
    for (let pending = changes; pending.length > 0;) {
      const updates = updatesOf(await this.read(pending.map(({ job }) => job)), pending);
      const changed = updates.filter(({ before, after }) => after !== before);
      const saved = await this.save(changed);
      for (const { after } of updates) results.set(after.id, after);
      const overtaken = new Set(
        changed.map(({ after }) => after.id).filter((id) => !saved.has(id)),
      );
      this.announce(changed.filter(({ after }) => saved.has(after.id)));
      pending = pending.filter(({ job }) => overtaken.has(job));
    }
    return changes.map(({ job }) => results.get(job));
  }

  private async save(updates: Update[]): Promise<Set<string>> {
    if (updates.length === 0) return new Set();
    const rows = updates.map(({ before, after, history }, turn) => ({
      ...after,
      metadata: undefined,
      warnings: undefined,
      // Jobs that move together keep the order that they had.
      was: before.position,
      turn,
      history,
      final: isFinal(after.state),
      retryAfresh:
        isToBeRendered(before, after) || (after.recall !== null && after.recall !== before.recall),
    }));
    const saved = await this.database.jobPool.query<{ id: string }>(SAVE, JSON.stringify(rows));
    return new Set(saved.map(({ id }) => id));
  }

  /** Sets off whatever each change makes due. */
  private announce(updates: Update[]): void {
    for (const { before, after } of updates) {
      this.bus.publish('job', after.id);
      if (isToBeRendered(before, after)) this.tasks.send('render', [after.id]);
      const recalled = after.recall !== null && after.recall !== before.recall;
      const unblocks = before.state === 'queued' && after.state !== 'queued';
      if (recalled || unblocks) this.tasks.send('dispatch', [before.printerId]);
    }
    if (updates.length > 0) this.bus.publish('events');
  }
}

/** It joins a queue, or starts another attempt at the place that it has. */
const isToBeRendered = (before: Job, after: Job): boolean =>
  after.position === TAIL || (after.position !== null && after.attempt > before.attempt);

function updatesOf(jobs: Map<string, Job>, changes: Change[]): Update[] {
  const now = new Date();
  const updates = new Map<string, Update>();
  for (const { job: id, event } of changes) {
    const before = jobs.get(id);
    if (!before) continue;
    const { after: job, history } = updates.get(id) ?? {
      after: before,
      history: [] as Update['history'],
    };
    let after = decide(job, event, now);
    if (after.state !== job.state || after.attempt !== job.attempt) {
      // An agent's report may be hours old, but never older than what it follows.
      const said = event.type === 'report' ? Math.min(event.report.at, +now) : +now;
      const at = new Date(Math.max(said, +job.changedAt));
      after = { ...after, changedAt: at };
      history.push({
        data: { state: after.state, printer: after.printerId, reasons: after.reasons },
        at,
      });
    }
    updates.set(id, { before, after, history });
  }
  return [...updates.values()];
}
