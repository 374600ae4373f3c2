import { Injectable } from '@nestjs/common';
import { Database, type Job, type Transfer } from '@tearbar/database';
import type { Attempt, Up } from '@tearbar/protocol';

const PIECE = `
  SELECT length(j.bytes) AS size, length(t.data) AS total, substring(t.data FROM $4 + 1 FOR $5) AS data
  FROM jobs j LEFT JOIN transfers t ON t.job_id = j.id AND t.attempt = j.attempt
  WHERE j.id = $1 AND j.attempt = $2::bigint AND j.agent_id = $3
    AND j.state = 'rendered' AND j.recall IS NULL AND j.expires_at > now()`;

// Prisma would carry these megabytes through base64.
const CONTENTS = `
  SELECT bytes, framing FROM jobs WHERE id = $1 AND attempt = $2 AND state = 'rendered'`;
const SAVE = `
  INSERT INTO transfers (job_id, attempt, data) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`;

const DELETE_FINISHED = `
  DELETE FROM transfers t WHERE NOT EXISTS (
    SELECT FROM jobs WHERE id = t.job_id AND attempt = t.attempt AND state = 'rendered')`;

/** `total` and `data` are null until the job has been packed. */
export interface PieceRow {
  /** Of the job before it is packed. */
  size: number;
  total: number | null;
  data: Transfer['data'] | null;
}

/** The packed jobs that agents are fetching. */
@Injectable()
export class TransferRepository {
  constructor(private readonly database: Database) {}

  /** Nothing unless the attempt is on offer to this agent. */
  async piece(agent: string, request: Up<'fetch'>): Promise<PieceRow | undefined> {
    const { job, attempt, offset, length } = request;
    return (await this.database.query<PieceRow>(PIECE, job, attempt, agent, offset, length))[0];
  }

  async contents({ job, attempt }: Attempt): Promise<Pick<Job, 'bytes' | 'framing'> | undefined> {
    return (await this.database.query<Pick<Job, 'bytes' | 'framing'>>(CONTENTS, job, attempt))[0];
  }

  /** The first to save an attempt wins, so every replica serves pieces of the same bytes. */
  async save({ job, attempt }: Attempt, data: Uint8Array): Promise<void> {
    await this.database.query(SAVE, job, attempt, data);
  }

  async deleteFinished(): Promise<void> {
    await this.database.query(DELETE_FINISHED);
  }
}
