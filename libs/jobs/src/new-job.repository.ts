import type { Database, Prisma, Queryable } from '@tearbar/database';
import { jobColumns } from './columns';
import { type Accepted, type NewJob, queuedJob } from './new-job';
import { type Rendering, storable } from './rendering';

const columns = jobColumns('position');

/**
 * One statement takes the idempotency keys and the places in the printers' queues, and stores the
 * jobs with their history. The contents come as one binary value, which needs no escaping.
 */
const INSERT = `
  WITH posted AS (
    SELECT * FROM jsonb_to_recordset($1) AS (
      ${columns.definitions}, start int, length int, key text, fingerprint text)
    WHERE (SELECT true FROM stores WHERE stores.id = "storeId")
  ), taken AS MATERIALIZED (
    INSERT INTO idempotency_keys (store_id, key, fingerprint, result_id)
    SELECT "storeId", key, fingerprint, id FROM posted WHERE key IS NOT NULL ORDER BY 1, 2, start
    ON CONFLICT DO NOTHING
    RETURNING result_id
  ), accepted AS (
    INSERT INTO jobs (${columns.names}, content, position)
    SELECT ${columns.fields}, substring($2::bytea FROM start + 1 FOR length),
      CASE WHEN "dueAt" = "createdAt" THEN next_position("printerId") END
    FROM (
      SELECT * FROM posted WHERE key IS NULL OR id IN (SELECT result_id FROM taken)
      ORDER BY "printerId", start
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

type Inserted = Pick<Accepted, 'id' | 'position' | 'printerReasons'>;

export class NewJobRepository {
  constructor(private readonly database: Database) {}

  /** A job whose idempotency key is taken, or whose store is gone, is left out of the answer. */
  async insert(
    posted: NewJob[],
    connection: Queryable = this.database.jobPool,
  ): Promise<(Accepted | undefined)[]> {
    const now = new Date();
    const jobs = posted.map((job) => queuedJob(job, now));
    let end = 0;
    const rows = posted.map(({ content: { length }, idempotency }, i) => {
      const place = { start: end, length };
      end += length;
      return Object.assign(place, idempotency, jobs[i]);
    });
    const contents = Buffer.concat(posted.map(({ content }) => content));
    const inserted = await connection.query<Inserted>(INSERT, JSON.stringify(rows), contents);
    const byId = new Map(inserted.map((row) => [row.id, row]));
    return jobs.map((job) => {
      const row = byId.get(job.id);
      return row && Object.assign(job, row);
    });
  }

  /** Keeps a rendering with a job that is not due yet, so that it need not be made again. */
  async keepRendering(id: string, rendering: Rendering): Promise<void> {
    const { bytes, framing, renderedFor, paperLength } = rendering;
    await this.database.prisma.job.updateMany({
      where: { id, attempt: 0, state: 'queued' },
      data: {
        bytes: bytes as Uint8Array<ArrayBuffer>,
        framing,
        renderedFor: renderedFor as Prisma.InputJsonObject,
        paperLength,
        warnings: rendering.warnings.map((each) => ({ ...each, message: storable(each.message) })),
      },
    });
  }
}
