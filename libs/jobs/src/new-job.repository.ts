import type { Database, Queryable } from '@tearbar/database';
import type { Bus } from '@tearbar/bus';
import type { TaskQueue } from '@tearbar/queue';
import { Batcher } from '@tearbar/runtime';
import type { Job } from './job';

/** An idempotency key, and a hash of the request that came with it. */
export interface IdempotencyRecord {
  key: string;
  fingerprint: string;
}

export interface NewJob
  extends
    Pick<Job, 'id' | 'storeId' | 'printerId' | 'kind' | 'copies' | 'expiresIn' | 'onUnconfirmed'>,
    Partial<
      Pick<
        Job,
        'keyId' | 'groupId' | 'origin' | 'metadata' | 'reprintOf' | 'reroutedFrom' | 'dueAt'
      >
    > {
  content: Buffer;
  idempotency?: IdempotencyRecord;
}

/** A job as it was stored, with what its printer said of itself at that moment. */
export type Accepted = Job & { printerReasons: string[] | null };

type Stored = Pick<Accepted, 'id' | 'position' | 'printerReasons'>;

/** Contents past this size take their turn apart, so that they never hold up a kitchen ticket. */
const HEAVY_BYTES = 64 * 1024;

/** One statement claims the keys, takes places in the lines, and stores the jobs and their history. */
const INSERT = `
  WITH posted AS (
    SELECT *, ($2::bytea[])[turn + 1] AS content FROM jsonb_to_recordset($1) AS (
      id uuid, turn int, "storeId" text, "printerId" text, kind text, copies int, "expiresIn" int,
      "onUnconfirmed" text, metadata text, "reprintOf" uuid, "reroutedFrom" text,
      "keyId" uuid, "groupId" uuid, origin jsonb,
      "createdAt" timestamptz, "dueAt" timestamptz, "expiresAt" timestamptz, key text, fingerprint text)
    WHERE (SELECT true FROM stores WHERE stores.id = "storeId")
  ), claimed AS MATERIALIZED (
    INSERT INTO idempotency_keys (store_id, key, fingerprint, result_id)
    SELECT "storeId", key, fingerprint, id FROM posted WHERE key IS NOT NULL ORDER BY 1, 2, turn
    ON CONFLICT DO NOTHING
    RETURNING result_id
  ), accepted AS (
    INSERT INTO jobs (
      id, store_id, printer_id, kind, copies, expires_in, on_unconfirmed, metadata, reprint_of,
      key_id, group_id, origin,
      rerouted_from, content, created_at, changed_at, due_at, expires_at, state, position)
    SELECT
      id, "storeId", "printerId", kind, copies, "expiresIn", "onUnconfirmed", metadata, "reprintOf",
      "keyId", "groupId", origin,
      "reroutedFrom", content, "createdAt", "createdAt", "dueAt",
      "expiresAt", 'queued',
      CASE WHEN "dueAt" = "createdAt" THEN next_position("printerId") END
    FROM (
      SELECT * FROM posted WHERE key IS NULL OR id IN (SELECT result_id FROM claimed)
      ORDER BY "printerId", turn
    ) fresh
    RETURNING id, store_id, printer_id, position, state, reasons, created_at
  ), recorded AS (
    INSERT INTO events (type, store_id, subject, data, at)
    SELECT 'job.queued', store_id, id,
      jsonb_build_object('state', state, 'printer', printer_id, 'reasons', reasons), created_at
    FROM accepted
  )
  SELECT id, position, (SELECT reasons FROM printers WHERE id = printer_id) AS printer_reasons
  FROM accepted`;

/** The table's defaults. Reading a whole job back would make every ticket wait for it. */
const UNTOUCHED = {
  version: 0,
  state: 'queued',
  reasons: [],
  message: null,
  warnings: [],
  confirmation: null,
  information: [],
  acknowledgedAt: null,
  attempt: 0,
  earlier: [],
  agentId: null,
  journal: null,
  recall: null,
  recallTo: null,
  mayHavePrinted: false,
} satisfies Partial<Job>;

/** Accepts jobs. Once a call here has resolved, the job is on disk and will reach a final state. */
export class NewJobRepository {
  private readonly batcher = new Batcher((jobs: NewJob[]) =>
    this.insert(this.database.jobPool, jobs),
  );

  constructor(
    private readonly database: Database,
    private readonly tasks: TaskQueue,
    private readonly bus: Bus,
  ) {}

  /** Resolves with nothing if the job's idempotency key is taken, or its store is gone. */
  async accept(posted: NewJob): Promise<Accepted | undefined> {
    const job = isHeavy(posted)
      ? (await this.insert(this.database.jobPool, [posted]))[0]
      : await this.batcher.add(posted);
    // The renderer's own hint of new events follows in a moment, and serves for both.
    if (job) this.enqueue(posted);
    return job;
  }

  /** Stores jobs as part of a larger transaction. Call `announce` once that has committed. */
  async insert(transaction: Queryable, posted: NewJob[]): Promise<(Accepted | undefined)[]> {
    const createdAt = new Date();
    const jobs = posted.map((job) => givenColumns(job, createdAt));
    const rows = jobs.map((job, turn) => ({ turn, ...job, ...posted[turn]?.idempotency }));
    const contents = posted.map(({ content }) => content);
    const stored = await transaction.query<Stored>(INSERT, JSON.stringify(rows), contents);
    const byId = new Map(stored.map((row) => [row.id, row]));
    return jobs.map((job) => {
      const row = byId.get(job.id);
      return row && { ...UNTOUCHED, ...job, ...row, changedAt: createdAt };
    });
  }

  announce(jobs: NewJob[]): void {
    for (const job of jobs) this.enqueue(job);
    this.bus.publish('events');
  }

  private enqueue(job: NewJob): void {
    this.tasks.send(isHeavy(job) ? 'render-alone' : 'render', [job.id]);
  }
}

const isHeavy = ({ content, copies }: NewJob): boolean => content.length * copies > HEAVY_BYTES;

function givenColumns(
  job: NewJob,
  createdAt: Date,
): Omit<Job, keyof typeof UNTOUCHED | 'position' | 'changedAt'> {
  const { id, storeId, printerId, kind, copies, expiresIn, onUnconfirmed } = job;
  const { keyId = null, groupId = null, origin = null, metadata = null } = job;
  const { reprintOf = null, reroutedFrom = null } = job;
  const dueAt = job.dueAt && job.dueAt > createdAt ? job.dueAt : createdAt;
  const expiresAt = new Date(+dueAt + expiresIn * 1000);
  return {
    id,
    storeId,
    printerId,
    kind,
    copies,
    expiresIn,
    onUnconfirmed,
    keyId,
    groupId,
    origin,
    metadata,
    reprintOf,
    reroutedFrom,
    createdAt,
    dueAt,
    expiresAt,
  };
}
