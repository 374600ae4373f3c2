import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Directory, type KnownPrinter, redirectFor } from '@tearbar/fleet';
import { Intake, isFinal, type Job, type NewJob } from '@tearbar/jobs';
import { Press } from '@tearbar/rendering';
import { v7 as uuid } from 'uuid';
import { Admission } from '../access/admission';
import type { Caller } from '../access/caller';
import { invalid, Problem, unknown } from '../http/problem';
import { refusingAt } from '../http/translate';
import { claimOf, Idempotency } from './idempotency';
import {
  DEFAULT_EXPIRES_IN,
  type JobOptions,
  type JobRequest,
  type ReprintRequest,
} from './job.schemas';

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
export class Submissions {
  constructor(
    private readonly database: Database,
    private readonly directory: Directory,
    private readonly press: Press,
    private readonly admission: Admission,
    private readonly intake: Intake,
    private readonly idempotency: Idempotency,
  ) {}

  async submit(caller: Caller, request: JobRequest, key?: string): Promise<Job> {
    const { document, raw = '', copies = 1 } = request;
    const printer =
      caller.visible(await this.directory.printer(request.printer)) ??
      unknown('printer', request.printer);
    const claim = claimOf(key, request);
    try {
      if (document)
        await refusingAt('/document', () => this.press.check(document, printer.model, copies));
    } catch (refusal) {
      // A repeat gets its first answer, also if an asset or the profile has changed since.
      const first = claim && (await this.idempotency.firstJob(printer.storeId, claim));
      if (first) return first;
      throw refusal;
    }
    const draft: Draft = document
      ? { kind: 'document', content: Buffer.from(JSON.stringify(document)) }
      : { kind: 'raw', content: Buffer.from(raw, 'base64') };
    return this.accept(
      await this.address(caller, { ...draft, ...draftOptions(request), claim }, printer),
    );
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
        `The job is ${original.state}, and may still print. Cancel it first.`,
      );
    }
    const target = request?.printer ?? original.printerId;
    const printers = await this.directory.inStores([storeId]);
    const printer = printers.get(target) ?? unknown('printer', target);
    if (kind === 'raw' && printer.profile !== printers.get(original.printerId)?.profile) {
      throw invalid(
        'other-profile',
        '/printer',
        'Raw bytes print only on a printer of the same profile.',
      );
    }
    const [row] = await this.database.query<{ content: Buffer | null }>(
      'SELECT content FROM jobs WHERE id = $1',
      id,
    );
    if (!row?.content) throw new Problem(410, 'erased', "The job's contents have been erased.");
    const claim = claimOf(key, { reprint: id, ...request });
    const draft = {
      kind,
      content: row.content,
      copies,
      expiresIn,
      onUnconfirmed,
      metadata,
      reprintOf: id,
      claim,
    };
    return this.accept(await this.address(caller, draft, printer));
  }

  /** Completes a draft for `printer`, or for the one that an operator has redirected it to. */
  async address(caller: Caller, draft: Draft, printer: KnownPrinter): Promise<NewJob> {
    const neighbours =
      printer.redirectId && !draft.dueAt && (await this.directory.inStores([printer.storeId]));
    const redirect = neighbours
      ? redirectFor({ ...draft, earlier: [] }, printer, neighbours)
      : undefined;
    const job = {
      ...draft,
      id: draft.id ?? uuid(),
      storeId: printer.storeId,
      printerId: (redirect ?? printer).id,
      reroutedFrom: redirect && printer.id,
      copies: draft.copies ?? 1,
      expiresIn: draft.expiresIn ?? DEFAULT_EXPIRES_IN,
      onUnconfirmed: draft.onUnconfirmed ?? (printer.onUnconfirmed as Job['onUnconfirmed']),
    };
    return this.admission.admit(caller, job, redirect ?? printer);
  }

  /** The new job, or the one that its idempotency key made before. */
  async accept(job: NewJob): Promise<Job> {
    const accepted =
      (await this.intake.accept(job)) ??
      (job.claim && (await this.idempotency.firstJob(job.storeId, job.claim)));
    return accepted ?? unknown('printer', job.printerId);
  }
}
