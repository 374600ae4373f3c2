import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { modelOf, type ProfileSource } from '@tearbar/fleet';
import type { Copy, Target } from '@tearbar/rendering';

/** With its printer, unless that was removed or its id now belongs to another store. */
export type Due = Copy & { printer?: Target };

/** One round trip, and no column more than the press needs: every ticket waits for this. */
const DUE = `
  SELECT id, attempt, printer_id, kind, copies, reprint_of, rerouted_from, may_have_printed, content, (
    SELECT jsonb_build_object('id', p.id, 'profile', profile, 'custom', definition,
      'overrides', overrides, 'settings', settings, 'logosJobId', logos_job_id, 'marks', marks)
    FROM printers p JOIN stores s ON s.id = p.store_id LEFT JOIN custom_profiles c ON c.id = profile
    WHERE p.id = j.printer_id AND p.store_id = j.store_id) AS printer
  FROM jobs j WHERE id = ANY($1) AND state = 'queued' AND position IS NOT NULL
  ORDER BY position`;

type Row = Copy & { printer: (Omit<Target, 'model'> & ProfileSource) | null };

/** The jobs that wait for the renderer. */
@Injectable()
export class Unrendered {
  constructor(private readonly database: Database) {}

  /** Those of `ids` that are due and not rendered yet. */
  async load(ids: string[]): Promise<Due[]> {
    const rows = await this.database.jobPool.query<Row>(DUE, ids);
    return rows.map(({ printer, ...job }) =>
      printer ? { ...job, printer: { ...printer, model: modelOf(printer) } } : job,
    );
  }

  /** Counted beforehand, so that a job which takes the process down is counted too. */
  async countTry(id: string): Promise<number> {
    const [row] = await this.database.query<{ renderTries: number }>(
      'UPDATE jobs SET render_tries = render_tries + 1 WHERE id = $1 RETURNING render_tries',
      id,
    );
    return row?.renderTries ?? 0;
  }
}
