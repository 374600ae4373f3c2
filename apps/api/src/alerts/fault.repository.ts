import { Injectable } from '@nestjs/common';
import { Database, type ReportedFault } from '@tearbar/database';
import { Batcher } from '@tearbar/runtime';

export type FaultReport = Pick<ReportedFault, 'type' | 'storeId' | 'subject' | 'message'>;

const RECORD = `
  INSERT INTO reported_faults AS f (type, store_id, subject, message, count, last_at)
  SELECT type, store, subject, (array_agg(message ORDER BY turn DESC))[1], count(*), now()
  FROM unnest($1::text[], $2::text[], $3::text[], $4::text[])
    WITH ORDINALITY AS report (type, store, subject, message, turn)
  GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
  ON CONFLICT (type, store_id, subject) DO UPDATE SET
    message = excluded.message, count = f.count + excluded.count, last_at = now(), mended = false`;

/** Counts faults for the tracker, which turns them into alerts. A flood of them shares statements. */
@Injectable()
export class FaultRepository {
  private readonly reports = new Batcher((reports: FaultReport[]) =>
    this.database.query(
      RECORD,
      ...(['type', 'storeId', 'subject', 'message'] as const).map((column) =>
        reports.map((report) => report[column]),
      ),
    ),
  );

  constructor(private readonly database: Database) {}

  record(report: FaultReport): Promise<void> {
    return this.reports.add(report);
  }

  async remove(which: Pick<FaultReport, 'type' | 'subject'> & { storeId?: string }): Promise<void> {
    await this.database.prisma.reportedFault.deleteMany({ where: which });
  }
}
