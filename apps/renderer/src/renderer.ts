import { Inject, Injectable } from '@nestjs/common';
import { CompileError } from '@tearbar/compiler';
import { isUnavailable } from '@tearbar/database';
import { type Compiled, Dispatcher, JobRepository, storable } from '@tearbar/jobs';
import { Press } from '@tearbar/rendering';
import { type Log, messageOf, within } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { type Due, Unrendered } from './unrendered';

/** A job that was being compiled each time the renderer died, this many times, is the cause. */
const MOST_TRIES = 5;
const PATIENCE_MS = 50;

interface Started {
  compiling: Promise<Compiled | undefined>;
  done: boolean;
}

const keyOf = ({ id, attempt }: Due): string => `${id}/${attempt}`;

/** Compiles jobs and offers them to their agents. */
@Injectable()
export class Renderer {
  /** The tracker takes a slow job for a stranded one, and sends it again. */
  private readonly busy = new Set<string>();

  constructor(
    private readonly unrendered: Unrendered,
    private readonly press: Press,
    private readonly jobs: JobRepository,
    private readonly dispatcher: Dispatcher,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** A job that turns out slow is left to finish by itself, so that the others need not wait. */
  async render(ids: string[]): Promise<void> {
    const started = this.start(await this.unrendered.load(ids));
    const all = Promise.all(started.map(({ compiling }) => compiling));
    if (await within(PATIENCE_MS, all)) return this.finish(started);
    for (const slow of started.filter(({ done }) => !done)) {
      // If this fails the job is still queued, and the tracker has it rendered again.
      this.finish([slow]).catch(() => undefined);
    }
    await this.finish(started.filter(({ done }) => done));
  }

  async renderAlone(id: string): Promise<void> {
    const [job] = await this.unrendered.load([id]);
    if (!job || this.busy.has(keyOf(job))) return;
    if ((await this.unrendered.countTry(id)) <= MOST_TRIES) return this.finish(this.start([job]));
    await this.fail(job, 'aborted-by-system', `The renderer gave up after ${MOST_TRIES} tries.`);
  }

  private start(jobs: Due[]): Started[] {
    return jobs
      .filter((job) => !this.busy.has(keyOf(job)))
      .map((job) => {
        this.busy.add(keyOf(job));
        const compiling = this.compile(job).finally(() => {
          started.done = true;
          this.busy.delete(keyOf(job));
        });
        const started: Started = { compiling, done: false };
        return started;
      });
  }

  private async finish(started: Started[]): Promise<void> {
    const compiled = await Promise.all(started.map(({ compiling }) => compiling));
    await this.dispatcher.offerCompiled(compiled.filter((each) => each !== undefined));
  }

  /** A job that cannot be compiled fails, which lets those behind it pass. */
  private async compile(job: Due): Promise<Compiled | undefined> {
    const { printer } = job;
    if (!printer) {
      return this.fail(job, 'printer-removed', `Printer ${job.printerId} was removed.`);
    }
    try {
      const compiled = await this.press.render(job, printer);
      this.log.debug({ job: job.id, bytes: compiled.bytes.length }, 'Job is rendered.');
      return compiled;
    } catch (error) {
      if (isUnavailable(error)) throw error;
      const reason = error instanceof CompileError ? error.code : 'document-unprintable-error';
      return this.fail(job, reason, messageOf(error));
    }
  }

  private async fail({ id, attempt }: Due, reason: string, message: string): Promise<undefined> {
    // The message may quote the ticket, so it goes to the job and not to the log.
    this.log.warn({ job: id, reason }, 'Job cannot be rendered.');
    await this.jobs.apply(id, { type: 'failed', attempt, reason, message: storable(message) });
    return undefined;
  }
}
