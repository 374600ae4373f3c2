import { Injectable } from '@nestjs/common';
import { PrinterRepository, type ResolvedPrinter, redirectFor } from '@tearbar/fleet';
import { AcceptanceService, isFinal, type Job, JobRepository, type NewJob } from '@tearbar/jobs';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { invalid, Problem, unknownReference } from '../http/problem';
import { StationsService } from '../stations/stations.service';
import { BacklogService } from './backlog.service';
import { JobContentService } from './job-content.service';
import { idempotencyRecordOf, IdempotencyService } from './idempotency';
import {
  DEFAULT_EXPIRES_IN,
  type JobOptions,
  type JobRequest,
  type ReprintRequest,
} from './job.schemas';
import { LostTicketsService } from './lost-tickets.service';
import { checkPermissions } from './permissions';

/** A job before it has a printer, and the defaults that come with one. */
export type Draft = Pick<NewJob, 'kind' | 'content'> & Partial<NewJob>;

export function draftOptions({
  copies,
  expiresIn,
  printAt,
  onUnconfirmed,
  metadata,
}: JobOptions): Partial<NewJob> {
  return {
    copies,
    expiresIn,
    onUnconfirmed,
    dueAt: printAt === undefined ? undefined : new Date(printAt),
    metadata: metadata && JSON.stringify(metadata),
  };
}

/** Turns requests into accepted jobs. Whatever can be refused is refused before one is stored. */
@Injectable()
export class SubmissionService {
  constructor(
    private readonly jobs: JobRepository,
    private readonly printerRepository: PrinterRepository,
    private readonly stations: StationsService,
    private readonly contents: JobContentService,
    private readonly backlog: BacklogService,
    private readonly acceptance: AcceptanceService,
    private readonly idempotencyKeys: IdempotencyService,
    private readonly lostTickets: LostTicketsService,
  ) {}

  async submit(caller: Caller, request: JobRequest, key?: string): Promise<Job> {
    const { station } = request;
    const idempotency = idempotencyRecordOf(key, request);
    let store = request.store;
    try {
      const printer = await this.stations.printerFor(caller, request);
      store = printer.storeId;
      const contentFor = await this.contents.prepare(request);
      const content = await contentFor(printer);
      const origin = station === undefined ? content.origin : { ...content.origin, station };
      const draft = { ...content, ...draftOptions(request), origin, idempotency };
      return await this.accept(await this.admit(caller, draft, printer));
    } catch (refusal) {
      // A repeat gets its first answer, also if a station, template, asset or profile has changed.
      const first =
        idempotency &&
        store &&
        caller.sees(store) &&
        (await this.idempotencyKeys.firstJob(store, idempotency));
      if (first) return first;
      throw refusal;
    }
  }

  async reprint(
    caller: Caller,
    original: Job,
    request: ReprintRequest,
    key?: string,
  ): Promise<Job> {
    const { id, kind, storeId, copies, expiresIn, onUnconfirmed, metadata } = original;
    if (kind === 'action')
      throw new Problem(409, 'not-a-ticket', 'An action is not reprinted. Post it again.');
    if (!isFinal(original.state)) {
      throw new Problem(
        409,
        'not-final',
        `The job is ${original.state}, and may still print. To have it elsewhere, move it: POST /v1/jobs/${id}/move.`,
      );
    }
    const target = request?.printer ?? original.printerId;
    const printers = await this.printerRepository.inStores([storeId]);
    const printer = printers.get(target) ?? unknownReference('printer', target);
    if (kind === 'raw' && printer.profile !== printers.get(original.printerId)?.profile) {
      throw invalid(
        'other-profile',
        '/printer',
        'Raw bytes print only on a printer of the same profile.',
      );
    }
    const content = await this.jobs.contentOf(id);
    if (!content) throw new Problem(410, 'erased', "The job's contents have been erased.");
    const idempotency = idempotencyRecordOf(key, { reprint: id, ...request });
    const draft = {
      kind,
      content,
      copies,
      expiresIn,
      onUnconfirmed,
      metadata,
      groupId: original.groupId,
      origin: original.origin,
      reprintOf: id,
      idempotency,
    };
    const reprint = await this.accept(await this.admit(caller, draft, printer));
    await this.lostTickets.noteReprint(caller, [original], reprint);
    return reprint;
  }

  /**
   * Completes a draft for `printer`, or for the one that an operator has redirected it to. Every job
   * passes here before it is stored, whichever route it came by, and is refused if the caller may not
   * print it or the printer has too many.
   */
  async admit(caller: Caller, draft: Draft, printer: ResolvedPrinter): Promise<NewJob> {
    const neighbours =
      printer.redirectId &&
      !draft.dueAt &&
      (await this.printerRepository.inStores([printer.storeId]));
    const redirect = neighbours
      ? redirectFor({ ...draft, earlier: [] }, printer, neighbours)
      : undefined;
    const job = {
      keyId: caller.key.id,
      ...draft,
      // A redirected job is marked, and may be for another model.
      rendering: redirect ? undefined : draft.rendering,
      id: draft.id ?? uuid(),
      storeId: printer.storeId,
      printerId: (redirect ?? printer).id,
      reroutedFrom: redirect && printer.id,
      copies: draft.copies ?? 1,
      expiresIn: draft.expiresIn ?? DEFAULT_EXPIRES_IN,
      onUnconfirmed: draft.onUnconfirmed ?? (printer.onUnconfirmed as Job['onUnconfirmed']),
    };
    checkPermissions(caller, job);
    if (!(await this.backlog.reserve(job.printerId)) && !(await this.isRepeat(job))) {
      throw this.backlog.refusal(job.printerId);
    }
    return job;
  }

  /** The new job, or the one that its idempotency key made before. */
  async accept(job: NewJob): Promise<Job> {
    const accepted =
      (await this.acceptance.accept(job)) ??
      (job.idempotency && (await this.idempotencyKeys.firstJob(job.storeId, job.idempotency)));
    return accepted ?? unknownReference('printer', job.printerId);
  }

  /** A repeat adds no job, and its sender has to learn that the first was taken. */
  private async isRepeat({ storeId, idempotency }: NewJob): Promise<boolean> {
    return Boolean(idempotency && (await this.idempotencyKeys.firstResult(storeId, idempotency)));
  }
}
