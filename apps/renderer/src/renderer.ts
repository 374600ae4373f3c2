import { Inject, Injectable } from '@nestjs/common';
import { CompileError } from '@tearbar/compiler';
import { isUnavailable } from '@tearbar/database';
import { Directory, type KnownPrinter } from '@tearbar/fleet';
import {
  type Compiled,
  Dispatcher,
  JobStore,
  Renderings,
  storable,
  type Unrendered,
} from '@tearbar/jobs';
import { Press } from '@tearbar/rendering';
import { type Log, messageOf } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';

/** A job that was being compiled each time the renderer died, this many times, is the cause. */
const MOST_TRIES = 5;

/** Compiles jobs and offers them to their agents. */
@Injectable()
export class Renderer {
  constructor(
    private readonly renderings: Renderings,
    private readonly directory: Directory,
    private readonly press: Press,
    private readonly jobs: JobStore,
    private readonly dispatcher: Dispatcher,
    @Inject(LOG) private readonly log: Log,
  ) {}

  async render(ids: string[]): Promise<void> {
    await this.renderAll(await this.renderings.load(ids));
  }

  async renderAlone(id: string): Promise<void> {
    const [job] = await this.renderings.load([id]);
    if (!job) return;
    if ((await this.renderings.countTry(id)) <= MOST_TRIES) return this.renderAll([job]);
    await this.fail(job, 'aborted-by-system', `The renderer gave up after ${MOST_TRIES} tries.`);
  }

  private async renderAll(jobs: Unrendered[]): Promise<void> {
    if (jobs.length === 0) return;
    const printers = await this.directory.printers(jobs.map(({ printerId }) => printerId));
    const compiled = await Promise.all(
      jobs.map((job) => this.compile(job, printers.get(job.printerId))),
    );
    await this.renderings.save(compiled.filter((each) => each !== undefined));
    await this.dispatcher.offer([...printers.keys()]);
  }

  /** A job that cannot be compiled fails, which lets those behind it pass. */
  private async compile(
    job: Unrendered,
    printer: KnownPrinter | undefined,
  ): Promise<Compiled | undefined> {
    if (printer?.storeId !== job.storeId) {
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

  private async fail(
    { id, attempt }: Unrendered,
    reason: string,
    message: string,
  ): Promise<undefined> {
    // The message may quote the ticket, so it goes to the job and not to the log.
    this.log.warn({ job: id, reason }, 'Job cannot be rendered.');
    await this.jobs.apply(id, { type: 'failed', attempt, reason, message: storable(message) });
    return undefined;
  }
}
