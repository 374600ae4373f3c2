import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database, type Poller, type Printer } from '@tearbar/database';
import type { Condition } from '@tearbar/escpos';
import type { Job } from '@tearbar/jobs';
import type { Presence } from '@tearbar/polling';
import type { Detected as DetectedByAgent, PrinterState } from '@tearbar/protocol';
import { Batcher } from '@tearbar/runtime';

export type Detected = Omit<DetectedByAgent, 'confirmation'> & { confirmation: 'job-result' };

/** The first unfinished job in a printer's queue. No other is fetched before it has ended. */
export interface FrontJob extends Pick<Job, 'attempt' | 'state' | 'agentId'> {
  job: Job['id'];
  /** How long it has been in its state. */
  seconds: number;
  expired: boolean;
}

/** All that a request needs to know of its printer. */
export interface PollingPrinter
  extends
    Pick<Printer, 'id' | 'connection' | 'paused' | 'state' | 'reasons'>,
    Omit<Poller, 'printerId' | 'conditions'> {
  conditions: Condition[];
  detected: Detected | null;
  front: FrontJob | null;
  /** The database's time, which all replicas share. */
  now: Date;
}

export interface StatusChange {
  presence?: Presence;
  conditions?: Condition[];
  detected?: Detected;
  state: PrinterState;
  reasons: string[];
  able: boolean;
}

/** The only statement of an idle poll. */
const BY_SECRET = `
  SELECT r.*, p.id, p.connection, p.paused, p.state, p.reasons, p.detected, now(), (
    SELECT json_build_object('job', id, 'attempt', attempt, 'state', state, 'agentId', agent_id,
      'seconds', extract(epoch FROM now() - changed_at), 'expired', expires_at <= now())
    FROM jobs WHERE finished_at IS NULL AND printer_id = p.id AND position IS NOT NULL
    ORDER BY position LIMIT 1) AS front
  FROM pollers r JOIN printers p ON p.id = r.printer_id WHERE r.secret_hash = ANY($1)`;

/** As with an agent's printers, going from idle to printing and back is left out of the history. */
const RECORD_STATUS = `
  WITH was AS MATERIALIZED (
    SELECT id, state, reasons FROM printers WHERE id = $1 AND agent_id IS NULL FOR NO KEY UPDATE
  ), changed AS (
    UPDATE printers p SET
      state = $2, reasons = $3, message = NULL, detected = coalesce($5, p.detected),
      status_at = CASE WHEN (was.state, was.reasons) = ($2, $3) THEN p.status_at ELSE now() END,
      unable_since = CASE WHEN NOT $4 THEN coalesce(p.unable_since, now()) END
    FROM was WHERE p.id = was.id
    RETURNING p.id, p.store_id, p.state, p.reasons, was.reasons <> p.reasons
      OR replace(was.state, 'printing', 'idle') <> replace(p.state, 'printing', 'idle') AS noteworthy
  ), heard AS (
    UPDATE pollers SET
      conditions = coalesce($6, conditions),
      asked_at = CASE WHEN $6 IS NULL THEN asked_at ELSE now() END,
      interval = coalesce($7, interval), measuring = coalesce($8, measuring),
      seen_at = coalesce($9, seen_at)
    WHERE printer_id = (SELECT id FROM was)
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'printer.status', store_id, id, jsonb_build_object('state', state, 'reasons', reasons), now()
  FROM changed WHERE noteworthy
  RETURNING id`;

const RECORD_FETCH = `
  UPDATE pollers SET last_token = $2, last_mac = $3, asked_at = now() WHERE printer_id = $1`;
const RECORD_BUSY = 'UPDATE pollers SET busy_at = now() WHERE printer_id = $1';
const RECORD_HEARD = `
  INSERT INTO heard_pollers (id, printers, until)
  VALUES (gen_random_uuid(), $1, now() + $2 * interval '1 second')`;

const BYTES = `SELECT bytes FROM jobs WHERE id = $1 AND attempt = $2 AND state IN ('rendered', 'printing')`;

@Injectable()
export class PollerRepository {
  private readonly lookups = new Batcher(async (hashes: string[]) => {
    const rows = await this.database.jobPool.query<PollingPrinter>(BY_SECRET, hashes);
    const byHash = new Map(rows.map((row) => [row.secretHash, row]));
    return hashes.map((hash) => byHash.get(hash));
  });

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  find(secretHash: string): Promise<PollingPrinter | undefined> {
    return this.lookups.add(secretHash);
  }

  /** Nothing if the attempt has ended meanwhile. */
  async bytesOf({ job, attempt }: FrontJob): Promise<Buffer | undefined> {
    const [row] = await this.database.jobPool.query<{ bytes: Buffer }>(BYTES, job, attempt);
    return row?.bytes;
  }

  /** What the change leaves out stays as it is. */
  async recordStatus(printer: string, change: StatusChange): Promise<void> {
    const { state, reasons, able, detected, conditions, presence } = change;
    const events = await this.database.jobPool.query(
      RECORD_STATUS,
      ...[printer, state, reasons, able, detected && JSON.stringify(detected), conditions],
      ...[presence?.interval, presence?.measuring, presence?.seenAt],
    );
    if (events.length > 0) this.bus.publish('events');
  }

  async recordFetch(printer: string, token: string, mac?: string): Promise<void> {
    await this.database.jobPool.query(RECORD_FETCH, printer, token, mac);
  }

  async recordBusy(printer: string): Promise<void> {
    await this.database.jobPool.query(RECORD_BUSY, printer);
  }

  /** One row for all of them, which keeps them online for `seconds`. */
  async recordHeard(printers: string[], seconds: number): Promise<void> {
    await this.database.query(RECORD_HEARD, printers, seconds);
  }
}
