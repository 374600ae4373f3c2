import { Injectable } from '@nestjs/common';
import { CompileError } from '@tearbar/compiler';
import { Database } from '@tearbar/database';
import { PrinterRepository, redirectFor, type ResolvedPrinter } from '@tearbar/fleet';
import { isFinal, type Job, JobRepository } from '@tearbar/jobs';
import { RenderService } from '@tearbar/rendering';
import type { Caller } from '../access/caller';
import { invalid, Problem, unknownReference } from '../http/problem';
import { JobWaitService } from './job-wait.service';
import { JobsService } from './jobs.service';
import { checkRawPermissions } from './permissions';

/** How long a move waits for the agent that holds the job, unless the caller says otherwise. */
const AGENT_SECONDS = 10;
/** A job remembers each printer that it has been on. */
const MOST_ATTEMPTS = 100;

/** Moves a job to the printer that a person picks. */
@Injectable()
export class MoveService {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobRepository,
    private readonly visibleJobs: JobsService,
    private readonly printerRepository: PrinterRepository,
    private readonly rendering: RenderService,
    private readonly waiting: JobWaitService,
  ) {}

  /**
   * The job once it has moved, or still recalled if its agent has not answered in time. With
   * `seconds` it waits until the job is final. Asking again for the same printer changes nothing.
   */
  async move(caller: Caller, id: string, printer: string, seconds?: number): Promise<Job> {
    const found = await this.visibleJobs.find(caller, id);
    const target = await this.targetFor(caller, found, printer);
    if (!isFinal(found.state) && target.id !== found.printerId) await this.check(found, target);

    const event = { type: 'move', to: target.id, agentOnline: await this.isHeard(found) } as const;
    const asked = (await this.jobs.apply(id, event)) ?? found;
    if (asked.recall === 'cancel') {
      throw new Problem(409, 'cancel-requested', 'The job is being canceled, so it cannot move.');
    }
    const job = await this.waiting.until(asked, seconds ?? AGENT_SECONDS, ({ state, recall }) =>
      seconds === undefined ? recall !== 'move' : isFinal(state),
    );
    const arrived = job.printerId === target.id && job.attempt > 0;
    const left = job.attempt > found.attempt;
    if (!isFinal(job.state) || arrived || left) return job;
    const detail = `It is too late to move: the job is ${job.state} on "${job.printerId}". Reprint it if it is still wanted.`;
    throw new Problem(409, 'too-late', detail);
  }

  /** The printer that was asked for, or the one that an operator has redirected it to. */
  private async targetFor(caller: Caller, job: Job, id: string): Promise<ResolvedPrinter> {
    if (job.kind === 'action') {
      throw new Problem(409, 'not-a-ticket', 'An action is for one printer. Post it to the other.');
    }
    const printers = await this.printerRepository.inStores([job.storeId]);
    const asked = printers.get(id) ?? unknownReference('printer', id);
    if (job.kind === 'raw') {
      checkRawPermissions(caller);
      if (!isFinal(job.state) && asked.profile !== printers.get(job.printerId)?.profile) {
        const detail = 'Raw bytes print only on a printer of the same profile.';
        throw invalid('other-profile', '/printer', detail);
      }
    }
    if (asked.id === job.printerId) return asked;
    const target = redirectFor(job, asked, printers) ?? asked;
    if (target.id !== job.printerId || job.attempt > 0) return target;
    const detail = `Printer "${id}" is redirected to "${target.id}", where the job is now.`;
    throw invalid('loop', '/printer', detail);
  }

  /** Refuses the move while the job is still safe where it is, if it could not print on `target`. */
  private async check(job: Job, target: ResolvedPrinter): Promise<void> {
    if (job.attempt + 1 >= MOST_ATTEMPTS) {
      const detail = `A job has at most ${MOST_ATTEMPTS} attempts, and each move is one.`;
      throw new Problem(409, 'too-many-moves', detail);
    }
    const content = await this.jobs.contentOf(job.id);
    try {
      if (content) await this.rendering.render({ ...job, content }, target);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      throw invalid(error.code, '/printer', `"${target.id}" cannot print it: ${error.message}`);
    }
  }

  /** Whether the agent that holds the job, or is about to, can be asked for it. */
  private async isHeard({ agentId, printerId }: Job): Promise<boolean> {
    const holder = agentId ? { id: agentId } : { printers: { some: { id: printerId } } };
    return (await this.database.prisma.agent.count({ where: { ...holder, online: true } })) > 0;
  }
}
