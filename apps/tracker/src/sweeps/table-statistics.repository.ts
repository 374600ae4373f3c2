import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';

/** Tables of more than a few pages that have doubled since PostgreSQL last looked at them. */
const OUTGROWN = `
  SELECT oid::regclass::text AS name FROM pg_class
  WHERE oid = ANY('{jobs,events,printers,pollers,agents,stores,orders,paper_meters,ticket_endings}'::regclass[])
    AND pg_relation_size(oid) / current_setting('block_size')::int > 2 * relpages + 8`;

/**
 * A prepared statement keeps its plan until its tables are analyzed, and autovacuum looks only once
 * a minute. A plan for a near-empty table would meanwhile read all of a first rush for each job.
 */
@Injectable()
export class TableStatisticsRepository {
  constructor(private readonly database: Database) {}

  async analyzeGrownTables(): Promise<void> {
    for (const { name } of await this.database.query<{ name: string }>(OUTGROWN)) {
      await this.database.query(`ANALYZE (SKIP_LOCKED) ${name}`);
    }
  }
}
