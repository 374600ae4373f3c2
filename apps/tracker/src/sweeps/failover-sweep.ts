import { Injectable } from '@nestjs/common';
import { backupFor, PrinterRepository, type ResolvedPrinter, redirectFor } from '@tearbar/fleet';
import { type Job, type JobEvent, JobRepository } from '@tearbar/jobs';
import type { Detected } from '@tearbar/protocol';
import { FailoverRepository } from './failover.repository';

type Reroute = Extract<JobEvent, { type: 'reroute' }>;

/**
 * Moves jobs off printers that are redirected, or that have been unable to print for too long, and
 * completes the moves that an agent was asked for before it went away.
 */
@Injectable()
export class FailoverSweep {
  constructor(
    private readonly repository: FailoverRepository,
    private readonly printerRepository: PrinterRepository,
    private readonly jobs: JobRepository,
  ) {}

  async sweep(): Promise<void> {
    const unanswered = await this.repository.unansweredMoves();
    await Promise.all(
      unanswered.map(({ id, to }) => this.jobs.apply(id, { type: 'move', to, agentOnline: false })),
    );

    const jobs = await this.repository.onTroubledPrinters();
    if (jobs.length === 0) return;
    const printers = await this.printerRepository.inStores(jobs.map(({ storeId }) => storeId));
    const queues = new Map<string, Job[]>();
    for (const job of jobs) {
      const queue = queues.get(job.printerId);
      if (queue) queue.push(job);
      else queues.set(job.printerId, [job]);
    }
    await Promise.all([...queues.values()].map((queue) => this.reroute(queue, printers)));
  }

  /** Moves one printer's jobs so that they arrive in their order. */
  private async reroute(queue: Job[], printers: Map<string, ResolvedPrinter>): Promise<void> {
    const changes: Promise<unknown>[] = [];
    let recalling = false;
    for (const job of queue) {
      const event = rerouteOf(job, printers);
      // One that was never offered could move at once, past those that the agent has yet to give up.
      if (!event || (job.agentId === null && recalling)) continue;
      const change = this.jobs.apply(job.id, event);
      changes.push(change);
      if (job.state !== 'printing') {
        recalling ||= job.agentId !== null && event.agentOnline;
      } else if (event.stuck?.clearable && (await change)?.recall) {
        // Clearing a buffer takes longer than giving up the jobs behind, which would pass this one.
        break;
      }
    }
    await Promise.all(changes);
  }
}

function rerouteOf(job: Job, printers: Map<string, ResolvedPrinter>): Reroute | undefined {
  const from = printers.get(job.printerId);
  if (!from) return undefined;
  const to = from.redirectId ? redirectFor(job, from, printers) : backupFor(job, from, printers);
  if (!to) return undefined;
  const { agentOnline, state, unableSince } = from;
  const clearable = agentOnline && state === 'stopped' && mayClearBuffer(from);
  const stuck = unableSince ? { clearable } : undefined;
  return { type: 'reroute', from: from.id, to: to.id, agentOnline, stuck };
}

/** A printer that echoes process ids is an Epson, whichever profile it was given. */
const mayClearBuffer = ({ model, detected }: ResolvedPrinter): boolean =>
  model.status.clearBuffer || (detected as Detected | null)?.confirmation === 'process-id';
