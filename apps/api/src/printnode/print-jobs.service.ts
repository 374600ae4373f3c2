import { Injectable } from '@nestjs/common';
import { Database, type PrintNodeJob, type Prisma } from '@tearbar/database';
import { type Job, JobRepository } from '@tearbar/jobs';
import { type JobStep, type StateEntry, stateOf, statesOf } from '@tearbar/printnode';
import type { Caller } from '../access/caller';
import { Problem } from '../http/problem';
import { JobViewService } from '../jobs/job-view.service';
import type { JobView } from '../jobs/job.schemas';
import { CANCEL_SECONDS, JobsService } from '../jobs/jobs.service';
import { type PrinterView, removedPrinterView } from './printer-views';
import { PrintNodePrintersService } from './printers.service';
import { type ListQuery, pagingOf, type Sets } from './printnode.schemas';

const CANCELS_AT_ONCE = 1000;

export interface PrintJobView {
  id: number;
  printer: PrinterView;
  title: string | null;
  contentType: string;
  source: string | null;
  expireAt: string;
  createTimestamp: string;
  state: StateEntry['state'];
}

/** Reads and cancels the jobs that came through PrintNode's API. */
@Injectable()
export class PrintJobsService {
  constructor(
    private readonly database: Database,
    private readonly jobRepository: JobRepository,
    private readonly jobs: JobsService,
    private readonly views: JobViewService,
    private readonly printers: PrintNodePrintersService,
  ) {}

  async list(caller: Caller, sets: Sets, query: ListQuery): Promise<PrintJobView[]> {
    const found = await this.find(caller, sets, query);
    const ids = [...new Set(found.map(({ printer }) => printer))];
    const printers = await this.printers.printers(caller, { printers: ids }, { limit: ids.length });
    const byId = new Map(printers.map((printer) => [printer.id, printer]));
    return found.map(({ id, printer, contentType, job }) => {
      const { title, source } = JSON.parse(job.metadata ?? '{}') as Partial<PrintJobView>;
      return {
        id,
        printer: byId.get(printer) ?? removedPrinterView(printer, job.createdAt),
        title: title ?? null,
        contentType,
        source: source ?? null,
        expireAt: job.expiresAt.toISOString(),
        createTimestamp: job.createdAt.toISOString(),
        state: stateOf(job.state),
      };
    });
  }

  async states(caller: Caller, sets: Sets, query: ListQuery): Promise<StateEntry[][]> {
    const found = await this.find(caller, sets, query);
    return Promise.all(
      found.map(async ({ id, job }) => {
        const view = await this.views.one(job);
        const notes = [view.message ?? [], view.warnings.map(({ message }) => message)].flat();
        return statesOf(id, stepsOf(job, view), notes);
      }),
    );
  }

  /** The ids of the jobs that are now certain not to print. */
  async cancel(caller: Caller, sets: Sets): Promise<number[]> {
    const waiting = await this.database.prisma.printNodeJob.findMany({
      where: { ...visibleTo(caller, sets, { finishedAt: null }), id: { in: sets.jobs } },
      select: { id: true, jobId: true },
      orderBy: { id: 'asc' },
    });
    const canceled: number[] = [];
    for (let start = 0; start < waiting.length; start += CANCELS_AT_ONCE) {
      const cancels = waiting
        .slice(start, start + CANCELS_AT_ONCE)
        .map(async ({ id, jobId }) => ((await this.cancelOne(caller, jobId)) ? [id] : []));
      canceled.push(...(await Promise.all(cancels)).flat());
    }
    return canceled;
  }

  count(caller: Caller): Promise<number> {
    return this.database.prisma.printNodeJob.count({ where: visibleTo(caller, {}) });
  }

  private async cancelOne(caller: Caller, id: string): Promise<boolean> {
    try {
      return (await this.jobs.cancel(caller, id, CANCEL_SECONDS)).state === 'canceled';
    } catch (error) {
      if (error instanceof Problem && error.code === 'too-late') return false;
      throw error;
    }
  }

  private async find(
    caller: Caller,
    sets: Sets,
    query: ListQuery,
  ): Promise<(PrintNodeJob & { job: Job })[]> {
    const { ids, dir, skip, take } = pagingOf(query, sets.jobs);
    const where = { ...visibleTo(caller, sets), id: ids };
    const page = { orderBy: { id: dir }, skip, take };
    const records = await this.database.prisma.printNodeJob.findMany({ where, ...page });
    const jobs = await Promise.all(records.map(({ jobId }) => this.jobRepository.get(jobId)));
    return records.flatMap((record, i) => (jobs[i] ? { ...record, job: jobs[i] } : []));
  }
}

/** These ids can be guessed, so a key that may not list jobs finds only those that it posted. */
function visibleTo(
  caller: Caller,
  sets: Sets,
  job?: Prisma.JobWhereInput,
): Prisma.PrintNodeJobWhereInput {
  const keyId = caller.has('read') ? caller.onlyJobsOf : caller.key.id;
  return {
    storeId: caller.storeFilter(),
    printer: { in: sets.printers },
    job: keyId === undefined ? job : { ...job, keyId },
  };
}

/** A lost ticket outlives its history, and still has a first and a last step. */
function stepsOf({ state, reasons, changedAt }: Job, { createdAt, events }: JobView): JobStep[] {
  const now = { state, reasons, at: changedAt.toISOString() };
  return [{ state: 'queued', reasons: [], at: createdAt }, ...events, now];
}
