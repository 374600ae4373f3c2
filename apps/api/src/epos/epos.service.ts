import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { EposError, type EposParameters } from '@tearbar/epos';
import { backupFor, PrinterRepository, redirectFor, type ResolvedPrinter } from '@tearbar/fleet';
import { type Job, JobRepository, type NewJob } from '@tearbar/jobs';
import { RateLimiter } from '@tearbar/rate-limit';
import { WorkerPool } from '@tearbar/workers';
import { v7 as uuid } from 'uuid';
import { type AddressHolder, AddressesService } from '../addresses/addresses.service';
import { ValidatedDocument } from '../http/json-body';
import { Problem } from '../http/problem';
import { JobContentService } from '../jobs/job-content.service';
import { SubmissionService } from '../jobs/submission.service';
import { ApiSettings } from '../settings';
import type { Translated } from './epos.tasks';
import { GRACE_MS, OutcomeService } from './outcome.service';
import { type EposAnswer, problemAnswer } from './replies';
import { jobResponse, printerResponse, refusal, resultResponse } from './responses';

/** Odoo sends no timeout, and gives up after 15 s. With the grace, it has its answer in 12. */
const DEFAULT_TIMEOUT_MS = 12_000 - GRACE_MS;
const TIMEOUT_MS = { min: 1000, max: 300_000 };
/** How long a job can be asked for by its `printjobid`. */
const REMEMBERED_MS = 24 * 3_600_000;

export interface EposCall {
  secret: string;
  body: Buffer;
  charset?: string;
  query: EposParameters;
  hungUp: AbortSignal;
}

/** A job's `metadata`, which also finds it again. */
const metadataOf = ({ address }: AddressHolder, printjobid?: string): string =>
  JSON.stringify({ address: address.id, printjobid });

/** Answers ePOS-Print requests. One that has something to print becomes an ordinary job. */
@Injectable()
export class EposService {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobRepository,
    private readonly printerRepository: PrinterRepository,
    private readonly addresses: AddressesService,
    private readonly contents: JobContentService,
    private readonly submissions: SubmissionService,
    private readonly outcomes: OutcomeService,
    private readonly workers: WorkerPool,
    private readonly limiter: RateLimiter,
    private readonly settings: ApiSettings,
  ) {}

  /** Gives nothing if it is unknown whether a job was stored, since no answer would be true. */
  async answer(call: EposCall): Promise<EposAnswer | undefined> {
    const arrived = performance.now();
    let echoed: EposParameters | undefined;
    try {
      const holder = await this.holderOf(call.secret);
      const request = await this.translate(holder, call);
      echoed = request.parameters;
      if (request.refusal) throw new EposError(request.refusal.code, request.refusal.message);
      checkDevice(echoed.devid ?? call.query.devid, holder);
      const deadline = arrived + timeoutOf(echoed.timeout ?? call.query.timeout);

      const answer = request.document
        ? await this.print(await this.jobOf(holder, request), holder, deadline, call.hungUp)
        : await this.report(holder, request);
      return answer && { ...answer, echoed };
    } catch (error) {
      if (error instanceof Problem) return { ...problemAnswer(error.body()), echoed };
      if (!(error instanceof EposError)) throw error;
      return { ...refusal(error.code), detail: error.message, echoed };
    }
  }

  private async holderOf(secret: string): Promise<AddressHolder> {
    const holder = await this.addresses.holderOf(secret);
    if (!holder) throw new EposError('DeviceNotFound', 'This address is unknown, or was revoked.');
    const { rateLimit } = this.settings;
    if (rateLimit === 0 || (await this.limiter.take(holder.address.id, rateLimit)) === 0)
      return holder;
    throw new EposError('TooManyRequests', `An address takes ${rateLimit} requests a minute.`);
  }

  private async translate(
    { address, printer }: AddressHolder,
    { body, charset }: EposCall,
  ): Promise<Translated> {
    const input = { body, charset, profile: printer.model };
    const options = { owner: `address ${address.id}` };
    const first = await this.workers.run('translateEpos', input, options);
    if (!first.logosNeeded) return first;
    const where = { id: { in: first.logosNeeded } };
    const assets = await this.database.prisma.asset.findMany({ where });
    const logos = new Map(assets.map(({ id, data }) => [id, data]));
    return this.workers.run('translateEpos', { ...input, logos }, options);
  }

  private async jobOf(holder: AddressHolder, request: Translated): Promise<NewJob> {
    const { caller, printer } = holder;
    const document = new ValidatedDocument(Buffer.from(request.document ?? []));
    const content = await this.contents.ofDocument(document)(printer);
    for (const message of request.warnings)
      content.rendering.warnings.push({ code: 'epos-element', message });
    const metadata = metadataOf(holder, request.parameters.printjobid);
    return this.submissions.admit(caller, { ...content, metadata }, printer);
  }

  /** Nothing here may throw, since that would answer with a failure while the job can print. */
  private async print(
    draft: NewJob,
    { printer }: AddressHolder,
    deadline: number,
    hungUp: AbortSignal,
  ): Promise<EposAnswer | undefined> {
    if (hungUp.aborted) return undefined;
    const accepted = await this.submissions.accept(draft).catch(() => undefined);
    if (!accepted) return void this.outcomes.abandon(draft);
    const job = await this.outcomes.follow(accepted, deadline, hungUp);
    if (!job) return undefined;
    const now = await this.printerRepository.find(job.printerId).catch(() => undefined);
    return { ...jobResponse(job, now ?? printer), job: job.id, detail: job.message ?? undefined };
  }

  private async report(holder: AddressHolder, request: Translated): Promise<EposAnswer> {
    const printer = await this.destinationOf(holder.printer);
    const { printjobid } = request.parameters;
    if (!request.isQuestion || !printjobid)
      return { ...printerResponse(printer), detail: request.warnings[0] };
    const job = await this.lastJob(holder, printjobid);
    return { ...resultResponse(job, printer), job: job?.id };
  }

  /** The printer that a job would come out of now. A till may ask before it dares to print. */
  private async destinationOf(printer: ResolvedPrinter): Promise<ResolvedPrinter> {
    const { redirectId, backupId, unableSince, failoverAfter, storeId } = printer;
    const failsOver = backupId && unableSince && Date.now() - +unableSince >= failoverAfter * 1000;
    if (!redirectId && !failsOver) return printer;
    const printers = await this.printerRepository.inStores([storeId]);
    const job = { kind: 'document', earlier: [] };
    return (redirectId ? redirectFor : backupFor)(job, printer, printers) ?? printer;
  }

  private async lastJob(holder: AddressHolder, printjobid: string): Promise<Job | undefined> {
    const where = {
      storeId: holder.printer.storeId,
      // Ids rise with time, so this bounds the part of the store's index that is read.
      id: { gte: uuid({ msecs: Date.now() - REMEMBERED_MS }) },
      keyId: holder.address.id,
      metadata: metadataOf(holder, printjobid),
    };
    return (await this.jobs.findMany({ where, orderBy: { id: 'desc' }, take: 1 }))[0];
  }
}

/** An app that names another device means another printer, and its ticket must not come out here. */
function checkDevice(devid: string | undefined, { address }: AddressHolder): void {
  if (devid === undefined || devid === address.deviceId || devid === address.printerId) return;
  throw new EposError('DeviceNotFound', `This address has the device "${address.deviceId}".`);
}

function timeoutOf(timeout: string | undefined): number {
  if (timeout === undefined) return DEFAULT_TIMEOUT_MS;
  if (!/^\d+$/.test(timeout)) throw new EposError('SchemaError', 'A timeout is in milliseconds.');
  return Math.max(TIMEOUT_MS.min, Math.min(Number(timeout), TIMEOUT_MS.max));
}
