import { Injectable } from '@nestjs/common';
import { Database, type Printer } from '@tearbar/database';
import type { Job, JobHistoryData } from '@tearbar/jobs';
import { Batcher } from '@tearbar/runtime';

const HISTORIES = `
  SELECT
    (SELECT reasons FROM printers WHERE id = job.printer) AS printer_reasons,
    (SELECT jsonb_agg(data || jsonb_build_object('at', at) ORDER BY id) FROM events
     WHERE subject = job.id AND type LIKE 'job.%') AS history
  FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS job (id, printer, index)
  ORDER BY index`;

/** The states that a job has been in, and what its printer now says of itself. */
export interface JobHistory {
  printerReasons: Printer['reasons'] | null;
  history: (JobHistoryData & { at: string })[] | null;
}

@Injectable()
export class JobHistoryRepository {
  private readonly reads = new Batcher((jobs: Job[]) =>
    this.database.jobPool.query<JobHistory>(
      HISTORIES,
      jobs.map(({ id }) => id),
      jobs.map(({ printerId }) => printerId),
    ),
  );

  constructor(private readonly database: Database) {}

  of(job: Job): Promise<JobHistory> {
    return this.reads.add(job);
  }
}
