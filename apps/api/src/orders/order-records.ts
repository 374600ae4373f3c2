import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '@tearbar/database';
import {
  type IdempotencyRecord,
  AcceptanceService,
  type Job,
  JobRepository,
  type NewJob,
  type OrderState,
} from '@tearbar/jobs';
import { takeKey } from '../jobs/idempotency';
import type { Details } from './order.schemas';

export interface OrderRecord {
  id: string;
  storeId: string;
  number: string;
  keyId: string | null;
  revision: number;
  state: string;
  details: string | null;
  createdAt: Date;
  changedAt: Date;
  voidedAt: Date | null;
}

/** An order's next revision, and the jobs that print it. */
export interface Revision extends Pick<OrderRecord, 'id' | 'storeId' | 'keyId' | 'revision'> {
  event: 'created' | 'changed' | 'voided';
  details: Details;
  jobs: NewJob[];
  idempotency?: IdempotencyRecord;
}

/** Writes a revision only on top of the one before it, and its event in the same statement. */
const SAVE = `
  WITH saved AS (
    INSERT INTO orders AS o (id, store_id, key_id, revision, number, details)
    VALUES ($1, $2, $3, $4, $5, $6)
    ON CONFLICT (id) DO UPDATE SET
      revision = $4, number = $5, details = $6, changed_at = now(),
      state = coalesce($8, o.state), voided_at = CASE WHEN $7 = 'voided' THEN now() END
    WHERE o.revision = $4 - 1
    RETURNING *
  ), recorded AS (
    INSERT INTO events (type, store_id, subject, data, at)
    SELECT 'order.' || $7, store_id, id,
      jsonb_build_object('number', number, 'revision', revision, 'state', state), changed_at
    FROM saved
  )
  SELECT * FROM saved`;

class Overtaken extends Error {}

@Injectable()
export class OrderRecords {
  constructor(
    private readonly database: Database,
    private readonly acceptance: AcceptanceService,
    private readonly jobs: JobRepository,
  ) {}

  async find(id: string): Promise<OrderRecord | undefined> {
    return (await this.database.query<OrderRecord>('SELECT * FROM orders WHERE id = $1', id))[0];
  }

  /** Oldest first. */
  jobsOf(ids: string[]): Promise<Job[]> {
    return this.jobs.where('group_id = ANY($1) ORDER BY created_at, id', ids);
  }

  /**
   * Stores the order, its jobs and its idempotency key, or none of them: it resolves with nothing
   * if another request has taken the key or changed the order meanwhile.
   */
  async save(revision: Revision): Promise<OrderRecord | undefined> {
    try {
      const order = await this.database.transaction((each) => this.write(each, revision));
      this.acceptance.announce(revision.jobs);
      return order;
    } catch (error) {
      if (error instanceof Overtaken) return undefined;
      throw error;
    }
  }

  private async write(transaction: Transaction, next: Revision): Promise<OrderRecord> {
    const { id, storeId, keyId, revision, event, details, jobs, idempotency } = next;
    if (idempotency && !(await takeKey(transaction, [storeId], idempotency, id)))
      throw new Overtaken();
    const state: OrderState | null = jobs.length > 0 ? 'pending' : null;
    const [order] = await transaction.query<OrderRecord>(
      SAVE,
      ...[id, storeId, keyId, revision, String(details.content.number), JSON.stringify(details)],
      ...[event, state],
    );
    if (!order) throw new Overtaken();
    await this.acceptance.insert(transaction, jobs);
    return order;
  }
}
