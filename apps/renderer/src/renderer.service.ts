import { Inject, Injectable } from '@nestjs/common';
import { CompileError } from '@tearbar/compiler';
import { isUnavailable } from '@tearbar/database';
import { PrinterRepository } from '@tearbar/fleet';
import { type RenderedJob, Dispatcher, JobRepository, storable } from '@tearbar/jobs';
import { RenderService } from '@tearbar/rendering';
import { Batcher, type Log, messageOf, pause, within } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { WorkersBusyError, WorkLimitError } from '@tearbar/workers';
import { type QueuedJob, QueuedJobRepository } from './queued-job.repository';

/** A job that was being rendered each time the renderer died, this many times, is the cause. */
const MOST_TRIES = 5;
/** A task waits this long for its jobs. A slower one goes on by itself, and the next task starts. */
const TASK_MS = 50;
const BUSY_PAUSE_MS = 1000;

/** Renders the jobs that the API could not: scheduled, moved, reprinted and stranded ones. */
@Injectable()
export class RendererService {
  /** By job and attempt. A job may be named again while it is being rendered. */
  private readonly inProgress = new Map<string, string>();
  private readonly offers = new Batcher(async (jobs: RenderedJob[]) => {
    await this.dispatcher.offerRendered(jobs);
    return undefined;
  });

  constructor(
    private readonly queuedJobs: QueuedJobRepository,
    private readonly printers: PrinterRepository,
    private readonly rendering: RenderService,
    private readonly jobs: JobRepository,
    private readonly dispatcher: Dispatcher,
    @Inject(LOG) private readonly log: Log,
  ) {}

  get jobsInProgress(): string[] {
    return [...this.inProgress.values()];
  }

  async render(ids: string[]): Promise<void> {
    const jobs = await this.queuedJobs.findDue(ids);
    // A job that fails here is still queued, and is found again as a stranded one.
    await within(TASK_MS, Promise.allSettled(jobs.map((job) => this.renderAndOffer(job))));
  }

  /** For a job that a renderer has taken before without finishing it. */
  async renderAgain(id: string): Promise<void> {
    const [job] = await this.queuedJobs.findDue([id]);
    if (!job || this.inProgress.has(keyOf(job))) return;
    if ((await this.queuedJobs.countTry(id)) <= MOST_TRIES) return this.renderAndOffer(job);
    await this.fail(job, 'aborted-by-system', `The renderer gave up after ${MOST_TRIES} tries.`);
  }

  private async renderAndOffer(job: QueuedJob): Promise<void> {
    if (this.inProgress.has(keyOf(job))) return;
    this.inProgress.set(keyOf(job), job.id);
    try {
      const rendered = await this.renderOrFail(job);
      if (rendered) await this.offers.add(rendered);
    } finally {
      this.inProgress.delete(keyOf(job));
    }
  }

  /** A job that cannot be rendered fails, which lets those behind it pass. */
  private async renderOrFail(job: QueuedJob): Promise<RenderedJob | undefined> {
    const printer = await this.printers.find(job.printerId);
    if (printer?.storeId !== job.storeId) {
      return this.fail(job, 'printer-removed', `Printer ${job.printerId} was removed.`);
    }
    for (;;) {
      try {
        const rendering = await this.rendering.render(job, printer, job.rendering);
        this.log.debug({ job: job.id, bytes: rendering.bytes.length }, 'Job is rendered.');
        return { job, ...rendering };
      } catch (error) {
        if (isUnavailable(error)) throw error;
        if (!(error instanceof WorkersBusyError)) {
          return this.fail(job, reasonFor(error), messageOf(error));
        }
        await pause(BUSY_PAUSE_MS);
      }
    }
  }

  private async fail(job: QueuedJob, reason: string, message: string): Promise<undefined> {
    const { id, attempt } = job;
    // The message may quote the ticket, so it goes to the job and not to the log.
    this.log.warn({ job: id, reason }, 'Job cannot be rendered.');
    await this.jobs.apply(id, { type: 'failed', attempt, reason, message: storable(message) });
    return undefined;
  }
}

const keyOf = ({ id, attempt }: QueuedJob): string => `${id}/${attempt}`;

const reasonFor = (error: unknown): string =>
  error instanceof CompileError || error instanceof WorkLimitError
    ? error.code
    : 'document-unprintable-error';
