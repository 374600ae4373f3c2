import { Injectable } from '@nestjs/common';
import { backupFor, Directory, type KnownPrinter, redirectFor } from '@tearbar/fleet';
import { type Job, JobStore } from '@tearbar/jobs';

const ON_TROUBLED_PRINTERS = `
  finished_at IS NULL AND position IS NOT NULL AND printer_id = ANY(ARRAY(
    SELECT id FROM printers
    WHERE redirect_id IS NOT NULL
      OR backup_id IS NOT NULL AND unable_since + failover_after * interval '1 second' <= now()
  )) ORDER BY position`;

/** Moves jobs off printers that are redirected, or that have been unable to print for too long. */
@Injectable()
export class Failover {
  constructor(
    private readonly directory: Directory,
    private readonly jobs: JobStore,
  ) {}

  async sweep(): Promise<void> {
    const jobs = await this.jobs.where(ON_TROUBLED_PRINTERS);
    if (jobs.length === 0) return;
    const printers = await this.directory.inStores(jobs.map(({ storeId }) => storeId));
    await Promise.all(jobs.map((job) => this.move(job, printers)));
  }

  private async move(job: Job, printers: Map<string, KnownPrinter>): Promise<void> {
    const from = printers.get(job.printerId);
    if (!from) return;
    const to = from.redirectId ? redirectFor(job, from, printers) : backupFor(job, from, printers);
    if (!to) return;
    const { agentOnline } = from;
    await this.jobs.apply(job.id, { type: 'reroute', from: from.id, to: to.id, agentOnline });
  }
}
