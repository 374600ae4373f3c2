import { Injectable } from '@nestjs/common';
import { backupFor, PrinterRepository, type ResolvedPrinter, redirectFor } from '@tearbar/fleet';
import { type Job, type JobEvent, JobRepository } from '@tearbar/jobs';

const ON_TROUBLED_PRINTERS = `
  finished_at IS NULL AND position IS NOT NULL AND printer_id = ANY(ARRAY(
    SELECT id FROM printers
    WHERE redirect_id IS NOT NULL
      OR backup_id IS NOT NULL AND unable_since + failover_after * interval '1 second' <= now()
  )) ORDER BY position`;

type Move = Extract<JobEvent, { type: 'reroute' }>;

/** Moves jobs off printers that are redirected, or that have been unable to print for too long. */
@Injectable()
export class Failover {
  constructor(
    private readonly printerRepository: PrinterRepository,
    private readonly jobs: JobRepository,
  ) {}

  async sweep(): Promise<void> {
    const jobs = await this.jobs.where(ON_TROUBLED_PRINTERS);
    if (jobs.length === 0) return;
    const printers = await this.printerRepository.inStores(jobs.map(({ storeId }) => storeId));
    const recalling = new Set<string>();
    const moves = jobs.flatMap((job) => {
      const move = moveOf(job, printers);
      if (!move) return [];
      // One that was never offered could move at once, past those that the agent has yet to give up.
      if (job.agentId === null)
        return recalling.has(move.from) ? [] : this.jobs.apply(job.id, move);
      if (move.agentOnline && job.state !== 'printing') recalling.add(move.from);
      return this.jobs.apply(job.id, move);
    });
    await Promise.all(moves);
  }
}

function moveOf(job: Job, printers: Map<string, ResolvedPrinter>): Move | undefined {
  const from = printers.get(job.printerId);
  if (!from) return undefined;
  const to = from.redirectId ? redirectFor(job, from, printers) : backupFor(job, from, printers);
  return to && { type: 'reroute', from: from.id, to: to.id, agentOnline: from.agentOnline };
}
