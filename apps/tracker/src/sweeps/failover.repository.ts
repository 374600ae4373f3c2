import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { type Job, jobColumns } from '@tearbar/jobs';

const ON_TROUBLED_PRINTERS = `
  SELECT ${jobColumns().names} FROM jobs
  WHERE finished_at IS NULL AND position IS NOT NULL AND printer_id = ANY(ARRAY(
    SELECT id FROM printers
    WHERE redirect_id IS NOT NULL
      OR backup_id IS NOT NULL AND unable_since + failover_after * interval '1 second' <= now()
  )) ORDER BY position`;

const UNANSWERED_MOVES = `
  SELECT j.id, j.recall_to AS "to" FROM jobs j LEFT JOIN agents a ON a.id = j.agent_id
  WHERE j.finished_at IS NULL AND j.recall = 'move' AND a.online IS NOT TRUE
  ORDER BY j.position`;

@Injectable()
export class FailoverRepository {
  constructor(private readonly database: Database) {}

  /** The due jobs of printers that are redirected or past their `failoverAfter`, in their order. */
  onTroubledPrinters(): Promise<Job[]> {
    return this.database.query(ON_TROUBLED_PRINTERS);
  }

  /** The jobs that a person has moved, and whose agent went away before it gave them up. */
  unansweredMoves(): Promise<{ id: Job['id']; to: Job['printerId'] }[]> {
    return this.database.query(UNANSWERED_MOVES);
  }
}
